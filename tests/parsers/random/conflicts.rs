//! Each example in a conflict's message shows what the message says, and each cure works.

use super::generate::{self, Features};
use ag_core::automaton::conflicts::{self, Cure, Explanation, Reading, Verdict};
use ag_core::automaton::{self, Conflict, Item};
use ag_core::grammar::{Associativity, Cfg, ParserKind, SymbolId};
use ag_core::util::Id;

#[test]
fn every_example_shows_its_conflict_and_every_cure_removes_it() {
    let [mut ambiguous, mut look_ahead, mut merged, mut settled] = [0; 4];
    let random = generate::grammars(4, Features::default()).take(500);
    for (text, grammar) in random.chain(needing_lr1()) {
        let cfg = &grammar.cfg;
        let parser = automaton::construct(cfg, ParserKind::Lalr).unwrap();
        let explanations = conflicts::explain(cfg, &parser.automaton, &parser.conflicts);
        assert_eq!(explanations.explained.is_empty(), parser.conflicts.is_empty(), "{text}");
        for explanation in &explanations.explained {
            let context = format!("{explanation:?} in {text}");
            let [first, second] = explanation.readings.as_ref().expect(&context);
            let token = explanation.conflicts[0].token;
            for (reading, item) in [first, second].into_iter().zip(explanation.items) {
                assert_eq!(*reading.example.get(reading.point).unwrap_or(&SymbolId::END), token);
                assert!(Trees::of(cfg, reading, item).have_item, "{context}");
            }
            let same_start = first.example[..first.point] == second.example[..second.point];
            let under_lr1 = || remains(cfg, ParserKind::Lr1, explanation);
            match explanation.verdict {
                Verdict::Ambiguous => {
                    assert!(same_start && first.example == second.example, "{context}");
                    assert_eq!(Trees::of(cfg, first, first.spine[0]).count, 2, "{context}");
                    ambiguous += 1;
                }
                Verdict::LookAhead => {
                    assert!(same_start && under_lr1(), "{context}");
                    look_ahead += 1;
                }
                Verdict::Merged => {
                    assert!(explanation.cure == Cure::Lr1 && !under_lr1(), "{context}");
                    merged += 1;
                }
                Verdict::Unknown => panic!("a small grammar gets a verdict: {context}"),
            }
            if let Some(cured) = with_precedence(cfg, &text, &explanation.cure) {
                assert!(!remains(&cured, ParserKind::Lalr, explanation), "{context}");
                settled += 1;
            }
        }
    }
    let counts = [ambiguous, look_ahead, merged, settled];
    assert!(counts.iter().all(|&count| count >= 6), "{counts:?}");
}

/// Random grammars are hardly ever LR(1) without being LALR(1).
fn needing_lr1() -> impl Iterator<Item = (String, ag_core::grammar::Grammar)> {
    let bodies = [r#""e""#, r#""e" "e"?"#, "", r#""e"+ "f""#, r#""(" S ")""#, r#""e" | "f""#];
    bodies.into_iter().map(|body| {
        let text = format!(
            r#"mod m; pub S = "a" E "c" | "a" F "d" | "b" F "c" | "b" E "d" | "s";
            E = {body}; F = {body};"#
        );
        let grammar = ag_core::from_text(&text).0;
        (text, grammar)
    })
}

/// Whether this parser, too, cannot choose between the two actions that are explained.
fn remains(cfg: &Cfg, kind: ParserKind, explanation: &Explanation) -> bool {
    let told = &explanation.conflicts[0];
    let [first, second] = explanation.items.map(|item| item.production);
    let is_it = |other: &Conflict| {
        let has_second =
            if told.shifts { other.shifts } else { other.reductions.contains(&second) };
        other.token == told.token && other.reductions.contains(&first) && has_second
    };
    automaton::construct(cfg, kind).unwrap().conflicts.iter().any(is_it)
}

/// The grammar with the lines of the cure pasted in, if those are all of the cure.
fn with_precedence(cfg: &Cfg, text: &str, cure: &Cure) -> Option<Cfg> {
    let Cure::Precedence { lines, unmarked } = cure else { return None };
    let lines = lines.iter().map(|&(associativity, token)| {
        let word = if associativity == Associativity::Left { "left" } else { "right" };
        format!("{word} {};", cfg.name(token))
    });
    let text = text.to_owned() + &String::from_iter(lines);
    unmarked.is_empty().then(|| ag_core::from_text(&text).0.cfg)
}

/// The trees of a stretch of input, by dynamic programming that shares nothing with the search.
#[derive(Clone, Copy, Default, PartialEq)]
struct Trees {
    /// Up to 2.
    count: u8,
    /// Whether one of them uses the item's production, with its dot at the point of decision.
    have_item: bool,
}

impl Trees {
    fn of(cfg: &Cfg, reading: &Reading, item: Item) -> Trees {
        let end = reading.example.len();
        let mut table = vec![vec![vec![Trees::default(); end + 1]; cfg.symbols.len()]; end + 1];
        for from in (0..=end).rev() {
            if let Some(token) = reading.example.get(from) {
                table[from][token.index()][from + 1].count = 1;
            }
            loop {
                let before = table[from].clone();
                for (id, symbol) in cfg.symbols.entries().skip(cfg.token_count) {
                    let mut all = vec![Trees::default(); end + 1];
                    for &production in &symbol.productions {
                        let mut ends = vec![Trees::default(); end + 1];
                        ends[from].count = 1;
                        let rhs = &cfg.productions[production].rhs;
                        for dot in 0..=rhs.len() {
                            if item == (Item { production, dot: dot as u32 }) {
                                ends[reading.point].have_item = ends[reading.point].count > 0;
                            }
                            if let Some(next) = rhs.get(dot) {
                                ends = advance(&ends, |middle| &table[middle][next.index()]);
                            }
                        }
                        all.iter_mut().zip(ends).for_each(|(all, more)| all.add(more));
                    }
                    table[from][id.index()] = all;
                }
                if table[from] == before {
                    break;
                }
            }
        }
        let accept = reading.spine.last().unwrap().production;
        assert!(cfg.accepts(accept));
        table[0][cfg.productions[accept].lhs.index()][end]
    }

    fn add(&mut self, more: Trees) {
        self.count = (self.count + more.count).min(2);
        self.have_item |= more.have_item;
    }
}

/// From the trees that end at each position, those that take one more symbol.
fn advance<'a>(ends: &[Trees], next: impl Fn(usize) -> &'a Vec<Trees>) -> Vec<Trees> {
    let mut longer = vec![Trees::default(); ends.len()];
    for (middle, left) in ends.iter().enumerate().filter(|(_, left)| left.count > 0) {
        for (to, right) in next(middle).iter().enumerate().filter(|(_, right)| right.count > 0) {
            let have_item = left.have_item || right.have_item;
            longer[to].add(Trees { count: left.count * right.count, have_item });
        }
    }
    longer
}
