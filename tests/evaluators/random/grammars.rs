//! Random attribute grammars, as the text of a `grammar!` call.
//!
//! Each is LALR(1) by construction, and each equation calls `mix` on its own number and what it
//! mentions, so that a test can tell its value without compiling it.

use std::fmt::Write;

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        (crate::values::mix(self.0, &[]) % bound as u64) as usize
    }

    pub fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}

/// Which dependencies a grammar may have. Each style tends to give one class.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Synthesized,
    LeftToRight,
    /// The attributes of a name have a pass.
    Passes,
    /// The attributes of a name have a visit.
    Visits,
    /// The alternatives of a symbol connect its attributes in opposite ways.
    Crossed,
    Free,
}

/// An attribute at a position, or a local.
#[derive(Clone)]
struct Operand {
    text: String,
    ty: &'static str,
    /// It may be computed from operands of a lower rank.
    rank: (usize, usize),
    position: usize,
    level: usize,
    inherited: bool,
}

struct Writer {
    random: Random,
    style: Style,
    /// The name's number, whether it is inherited, and the type.
    attributes: Vec<Vec<(usize, bool, &'static str)>>,
    equations: usize,
    keywords: usize,
}

/// The items of a grammar whose start symbol is `N0`.
pub fn grammar(seed: u64) -> String {
    use Style::{Crossed, Free, LeftToRight, Passes, Synthesized, Visits};
    let mut random = Random(seed);
    let styles = [Synthesized, LeftToRight, LeftToRight, Passes, Visits, Crossed, Crossed, Free];
    let style = *random.pick(&styles);
    let levels = match style {
        Crossed => 2,
        Passes | Visits => 2 + random.below(2),
        _ => 1 + random.below(2),
    };
    let types: Vec<_> = (0..levels).map(|_| *random.pick(&["u64", "u32", "Big", "Big"])).collect();
    let mut attributes = vec![vec![(0, false, types[0]), (1, false, types[levels - 1])]];
    for _ in 0..1 + random.below(3) {
        let all =
            (0..levels).flat_map(|level| [true, false].map(|down| (level, down, types[level])));
        let allowed = all.filter(|&(_, inherited, _)| !inherited || style != Synthesized);
        attributes.push(allowed.filter(|_| style == Crossed || random.chance(85)).collect());
    }
    Writer { random, style, attributes, equations: 0, keywords: 0 }.grammar()
}

impl Writer {
    fn grammar(mut self) -> String {
        let mut text = "skip \" \";\n".to_owned();
        text += "token T = r\"[0-9]\" { v: u64 = mix(0, &[text.len() as u64]); };\n";
        for (symbol, attributes) in self.attributes.iter().enumerate() {
            let field = |&(level, inherited, ty): &(usize, bool, &str)| match inherited {
                true => format!("inh i{level}: {ty}"),
                false => format!("syn s{level}: {ty}"),
            };
            let fields: Vec<_> = attributes.iter().map(field).collect();
            if !fields.is_empty() {
                writeln!(text, "attributes N{symbol} {{ {} }}", fields.join(", ")).unwrap();
            }
        }
        let last = self.attributes.len() - 1;
        for symbol in 0..=last {
            let mut shapes = vec![self.bracketed(symbol, false, symbol + 1)];
            if symbol > 0 {
                for _ in 0..1 + self.random.below(2) {
                    let left_recursive = self.random.chance(30);
                    shapes.push(self.bracketed(symbol, left_recursive, 1));
                }
                if self.random.chance(30) {
                    shapes.push(Vec::from_iter((symbol < last).then_some(Ok(symbol + 1))));
                }
            }
            let alternatives = shapes.iter().enumerate();
            let alternatives = alternatives.map(|(n, shape)| self.alternative(symbol, n, shape));
            let alternatives = Vec::from_iter(alternatives).join("\n  | ");
            let visibility = if symbol == 0 { "pub " } else { "" };
            writeln!(text, "{visibility}N{symbol} = {alternatives};").unwrap();
        }
        text
    }

    /// A keyword of its own, then symbols from `least` on, each closed by a comma.
    fn bracketed(&mut self, lhs: usize, left: bool, least: usize) -> Vec<Result<usize, String>> {
        self.keywords += 1;
        let mut shape = Vec::from_iter(left.then_some(Ok(lhs)));
        shape.push(Err(format!("\"k{}_\"", char::from(b'a' + self.keywords as u8))));
        let choices = self.attributes.len() - least;
        let count = if lhs == 0 { 1 + self.random.below(2) } else { self.random.below(3) };
        for _ in 0..count.min(2 * choices) {
            let first = lhs == 0 && shape.len() == 1;
            shape.push(Ok(least + if first { 0 } else { self.random.below(choices) }));
            shape.push(Err("\",\"".to_owned()));
        }
        if self.random.chance(30) {
            shape.push(Err("t:T".to_owned()));
        }
        shape
    }

    fn alternative(&mut self, lhs: usize, nth: usize, shape: &[Result<usize, String>]) -> String {
        let (mut text, mut symbols) = (String::new(), vec![("self".to_owned(), lhs)]);
        for part in shape {
            match part {
                Ok(symbol) => {
                    symbols.push((format!("c{}", symbols.len()), *symbol));
                    write!(text, "{}:N{symbol} ", symbols[symbols.len() - 1].0).unwrap();
                }
                Err(token) => write!(text, "{token} ").unwrap(),
            }
        }
        let mut operands = self.operands(&symbols);
        if text.contains("t:T") {
            let (text, position) = ("t.v".to_owned(), symbols.len());
            let rank = (0, 2 * position);
            operands.push(Operand { text, ty: "u64", rank, position, level: 0, inherited: false });
        }
        if !operands.is_empty() && self.random.chance(20) {
            let like = self.random.pick(&operands).clone();
            operands.push(Operand { text: "local".to_owned(), ..like });
        }
        let is_defined = |o: &&Operand| o.text == "local" || o.inherited == (o.position > 0);
        let mut targets: Vec<&Operand> = operands.iter().filter(is_defined).collect();

        text += "{";
        while let Some(target) = targets.pop() {
            let sources = operands.iter().filter(|source| self.may_read(target, source, nth));
            let sources = Vec::from_iter(sources);
            let second = targets.pop_if(|other| {
                other.rank == target.rank && target.text != "local" && self.random.chance(15)
            });
            let copied = sources.iter().filter(|source| source.ty == target.ty);
            let copied = copied.max_by_key(|source| (source.level == target.level, source.rank));
            let statement = match (second, copied) {
                _ if target.text == "local" => {
                    format!("let local: {} = of({})", target.ty, self.mix(&sources, &symbols))
                }
                (Some(second), _) => {
                    let value = self.mix(&sources, &symbols);
                    format!("({}, {}) = pair({value})", target.text, second.text)
                }
                (None, Some(source)) if self.random.chance(40) => {
                    format!("{} = {}", target.text, source.text)
                }
                _ => format!("{} = of({})", target.text, self.mix(&sources, &symbols)),
            };
            write!(text, " {statement};").unwrap();
        }
        if self.random.chance(15) {
            let value = self.mix(&Vec::from_iter(&operands), &symbols);
            write!(text, " ensure holds({value}), \"{}\";", self.equations).unwrap();
        }
        text + " }"
    }

    fn operands(&mut self, symbols: &[(String, usize)]) -> Vec<Operand> {
        let count = symbols.len();
        let backwards = [0, 1, 2].map(|level| match self.style {
            Style::Passes => level % 2 == 1,
            Style::Visits | Style::Crossed => self.random.chance(50),
            _ => false,
        });
        let mut operands = Vec::new();
        for (position, (label, symbol)) in symbols.iter().enumerate() {
            for &(level, inherited, ty) in &self.attributes[*symbol] {
                let turn = if backwards[level] { count - position } else { position };
                let time = match (position, inherited) {
                    (0, true) => 0,
                    (0, false) => 2 * count + 1,
                    _ => 2 * turn - usize::from(inherited),
                };
                let by_level = matches!(self.style, Style::Passes | Style::Visits);
                let rank = (if by_level { level } else { 0 }, time);
                let text = format!("{label}.{}{level}", if inherited { "i" } else { "s" });
                operands.push(Operand { text, ty, rank, position, level, inherited });
            }
        }
        operands
    }

    fn may_read(&mut self, target: &Operand, source: &Operand, nth: usize) -> bool {
        let is_given = source.inherited == (source.position == 0) && source.text != "local";
        match self.style {
            _ if source.text == target.text => false,
            Style::Free => self.random.chance(if is_given { 35 } else { 8 }),
            Style::Crossed if target.position == 0 => {
                let crossed = target.level == nth % 2 && source.level != target.level;
                source.position == 0 && is_given && (crossed || self.random.chance(3))
            }
            Style::Crossed => {
                is_given && source.position == target.position && source.level == target.level
            }
            _ => source.rank < target.rank,
        }
    }

    /// Mentions each of a few `sources` once. Only the first is sure to be outside a branch.
    fn mix(&mut self, sources: &[&Operand], symbols: &[(String, usize)]) -> String {
        let mut sources = sources.to_vec();
        let (mut words, mut first) = (Vec::new(), None);
        for _ in 0..sources.len().min(1 + self.random.below(3)) {
            let source = sources.swap_remove(self.random.below(sources.len()));
            let moves = source.ty == "Big" && self.random.chance(35);
            let word = format!("{}{}.word()", if moves { "move " } else { "" }, source.text);
            words.push(match &first {
                Some(test) if self.random.chance(25) => {
                    format!("if {test} % 2 == 0 {{ {word} }} else {{ 0 }}")
                }
                _ => word.clone(),
            });
            if words.len() == 1 && !moves {
                first = Some(word);
            }
        }
        if self.style != Style::LeftToRight && self.random.chance(10) {
            words.push(format!("{}.span.word()", self.random.pick(symbols).0));
        }
        self.equations += 1;
        format!("mix({}, &[{}])", self.equations, words.join(", "))
    }
}
