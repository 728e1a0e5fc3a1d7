//! Small random grammars, as the text of a macro call.

use ag_core::grammar::Grammar;

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ mixed >> 31) as usize % bound
    }

    fn pick<'a>(&mut self, words: &[&'a str]) -> &'a str {
        words[self.below(words.len())]
    }
}

#[derive(Clone, Copy, Default)]
pub struct Features {
    pub precedence: bool,
    pub errors: bool,
}

const TOKENS: [&str; 4] = ["\"a\"", "\"b\"", "\"c\"", "\"d\""];
const NONTERMINALS: [&str; 5] = ["S", "A", "B", "C", "D"];

/// Those that pass the checks and use every symbol, each with its text.
pub fn grammars(seed: u64, features: Features) -> impl Iterator<Item = (String, Grammar)> {
    let mut random = Random(seed);
    std::iter::repeat_with(move || text(&mut random, features)).filter_map(|text| {
        let (grammar, report) = ag_core::from_text(&text);
        (!report.has_errors()).then_some((text, grammar))
    })
}

fn text(random: &mut Random, features: Features) -> String {
    let nonterminals = &NONTERMINALS[..1 + random.below(NONTERMINALS.len())];
    let mut rules: Vec<Vec<Vec<&str>>> = Vec::new();
    for index in 0..nonterminals.len() {
        let mut alternatives = Vec::new();
        for alternative in 0..1 + random.below(3) {
            // The first alternative holds only later nonterminals, so that each derives a sentence.
            let allowed = &nonterminals[if alternative == 0 { index + 1 } else { 0 }..];
            let symbols = (0..random.below(4)).map(|_| match random.below(10) {
                0..4 if !allowed.is_empty() => random.pick(allowed),
                4 | 5 if features.errors => "error",
                _ => random.pick(&TOKENS),
            });
            alternatives.push(symbols.collect());
        }
        rules.push(alternatives);
        if index > 0
            && !rules[..index].iter().flatten().flatten().any(|&s| s == nonterminals[index])
        {
            let rule = &mut rules[random.below(index)];
            let alternative = random.below(rule.len());
            let place = random.below(rule[alternative].len() + 1);
            rule[alternative].insert(place, nonterminals[index]);
        }
    }
    let mut text = "mod m; #![allow(unused)]".to_owned();
    for (index, token) in TOKENS.iter().enumerate() {
        text += &format!(" token T{index} = {token};");
        if features.precedence {
            text += &format!(" {} {token};", random.pick(&["left", "right", "nonassoc"]));
        }
    }
    for (index, (name, alternatives)) in nonterminals.iter().zip(rules).enumerate() {
        let visibility = if index == 0 || random.below(8) == 0 { "pub " } else { "" };
        let alternatives = alternatives.iter().map(|symbols| {
            let marked = features.precedence && random.below(2) == 0;
            let mark =
                if marked { format!("#[prec({})] ", random.pick(&TOKENS)) } else { String::new() };
            format!("{mark}{} {{}}", symbols.join(" "))
        });
        text +=
            &format!("\n{visibility}{name} = {};", alternatives.collect::<Vec<_>>().join(" | "));
    }
    text
}
