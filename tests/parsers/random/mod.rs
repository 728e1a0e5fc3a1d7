//! The real tables and drivers on seeded random grammars, against Earley's recogniser.

mod coded;
mod conflicts;
mod earley;
mod generate;
mod harness;

use ag_core::automaton::Sets;
use ag_core::grammar::{Cfg, ParserKind, SymbolId};
use ag_core::util::{BitSet, Id};
use earley::Earley;
use generate::{Features, Random};
use harness::{Built, Event};

const KINDS: [ParserKind; 3] = [ParserKind::Lalr, ParserKind::Lr1, ParserKind::Ll];
const LONGEST_PREFIX: usize = 5;

/// The parsers that accept the grammar.
fn parsers(cfg: &Cfg) -> Vec<Built<'_>> {
    KINDS.into_iter().filter_map(|kind| Built::new(cfg, kind)).collect()
}

/// The tokens that an input can hold.
fn alphabet(cfg: &Cfg) -> std::ops::Range<u16> {
    2..cfg.token_count as u16
}

/// Follows every prefix that `next` allows with every token. `next` gives the tokens that can come
/// after a prefix, 0 being the end of input.
fn check_prefixes(parsers: &[Built], start: usize, next: impl Fn(&[u16]) -> Vec<u16>, text: &str) {
    let cfg = parsers[0].cfg;
    let mut prefixes = vec![Vec::new()];
    while let Some(prefix) = prefixes.pop() {
        let possible = next(&prefix);
        for token in alphabet(cfg).chain([0]) {
            let input = [&prefix[..], &[token]].concat();
            let outcomes = parsers.iter().map(|parser| parser.parse(start, &input));
            if !possible.contains(&token) {
                for outcome in outcomes {
                    assert_eq!(
                        outcome,
                        Err((prefix.len(), possible.clone())),
                        "{input:?} in {text}"
                    );
                }
            } else if token == 0 {
                let trees: Vec<Vec<Event>> = outcomes.map(|outcome| outcome.expect(text)).collect();
                assert!(trees.iter().all(|tree| *tree == trees[0]), "{input:?} in {text}");
            } else if prefix.len() < LONGEST_PREFIX {
                prefixes.push(input);
            }
        }
    }
}

#[test]
fn every_parser_accepts_the_language_and_expects_exactly_what_can_follow() {
    let mut tested = [0; 3];
    for (text, grammar) in generate::grammars(1, Features::default()).take(900) {
        let (cfg, parsers) = (&grammar.cfg, parsers(&grammar.cfg));
        let has = KINDS.map(|kind| parsers.iter().any(|parser| parser.kind == kind));
        assert!(has[1] || parsers.is_empty(), "`lr1` accepts what the others do: {text}");
        assert!(has[2] || !is_textbook_ll1(cfg), "`ll` accepts every LL(1) grammar: {text}");
        tested.iter_mut().zip(has).for_each(|(count, has)| *count += usize::from(has));
        for start in (0..cfg.starts.len()).filter(|_| !parsers.is_empty()) {
            check_prefixes(
                &parsers,
                start,
                |prefix| Earley::after(cfg, start, prefix).next(),
                &text,
            );
        }
    }
    assert!(tested.iter().all(|&count| count > 150), "{tested:?}");
}

/// Precedence changes the language, so each parser is its own judge of what it shifts.
#[test]
fn expected_tokens_are_those_that_would_be_shifted_whatever_precedence_removed() {
    let mut tested = 0;
    let features = Features { precedence: true, ..Features::default() };
    for (text, grammar) in generate::grammars(2, features).take(400) {
        for parser in
            parsers(&grammar.cfg).into_iter().filter(|parser| parser.kind != ParserKind::Ll)
        {
            let shifts = |prefix: &[u16], token| {
                let outcome = parser.parse(0, &[prefix, &[token]].concat());
                !matches!(outcome, Err((at, _)) if at == prefix.len())
            };
            let next = |prefix: &[u16]| -> Vec<u16> {
                [0].into_iter()
                    .chain(alphabet(&grammar.cfg))
                    .filter(|&t| shifts(prefix, t))
                    .collect()
            };
            check_prefixes(std::slice::from_ref(&parser), 0, next, &text);
            tested += 1;
        }
    }
    assert!(tested > 200, "{tested}");
}

#[test]
fn every_parser_makes_the_same_repairs_and_they_cover_the_input() {
    let (mut random, mut repaired) = (Random(3), 0);
    let features = Features { errors: true, ..Features::default() };
    for (text, grammar) in generate::grammars(3, features).take(600) {
        let (cfg, parsers) = (&grammar.cfg, parsers(&grammar.cfg));
        for _ in (0..30).filter(|_| !parsers.is_empty()) {
            // The token 1 stands for a stray character.
            let length = random.below(10);
            let input: Vec<u16> =
                (0..length).map(|_| 1 + random.below(cfg.token_count - 1) as u16).collect();
            let (tree, diagnostics) = parsers[0].parse_recovering(&input);
            for parser in &parsers {
                let context = format!("{input:?} in {text}");
                assert_eq!(
                    parser.parse_recovering(&input),
                    (tree.clone(), diagnostics.clone()),
                    "{context}"
                );
                match parser.parse(0, &input) {
                    Ok(plain) => {
                        assert_eq!((&tree, diagnostics.len()), (&Some(plain), 0), "{context}")
                    }
                    Err((at, _)) => assert_eq!(diagnostics[0].span().start, at, "{context}"),
                }
            }
            let Some(tree) = tree else { continue };
            let spans = tree.iter().filter_map(|event| match event {
                Event::Shift(_, span) => Some(span.range()),
                Event::Reduce(_) => None,
            });
            assert!(spans.flatten().eq(0..length), "{input:?} in {text}: {tree:?}");
            repaired += usize::from(!diagnostics.is_empty());
        }
    }
    assert!(repaired > 500, "{repaired}");
}

/// Without any rewriting: the alternatives of each nonterminal are selected by disjoint tokens.
fn is_textbook_ll1(cfg: &Cfg) -> bool {
    let sets = Sets::new(cfg);
    let mut follow = vec![BitSet::new(cfg.token_count); cfg.symbols.len()];
    for start in &cfg.starts {
        follow[cfg.productions[start.accept].lhs.index()].insert(SymbolId::END.index());
    }
    let selecting = |follow: &[BitSet], lhs: SymbolId, rest: &[SymbolId]| {
        let mut tokens = BitSet::new(cfg.token_count);
        if sets.add_first(rest, &mut tokens) {
            tokens.union_with(&follow[lhs.index()]);
        }
        tokens
    };
    for production in cfg.symbols.iter().flat_map(|_| cfg.productions.iter()) {
        for (index, symbol) in production.rhs.iter().enumerate() {
            let tokens = selecting(&follow, production.lhs, &production.rhs[index + 1..]);
            follow[symbol.index()].union_with(&tokens);
        }
    }
    cfg.symbols.entries().all(|(lhs, symbol)| {
        let mut taken = BitSet::new(cfg.token_count);
        symbol.productions.iter().all(|&production| {
            let tokens = selecting(&follow, lhs, &cfg.productions[production].rhs);
            !taken.intersects(&tokens) && taken.union_with(&tokens)
        })
    })
}
