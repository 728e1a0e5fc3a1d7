//! Seeded random yacc files.

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    /// It may have useless rules, cycles and any kind of conflict.
    pub fn grammar(&mut self) -> String {
        let tokens =
            &["A", "'+'", "\"bee\"", "type", "'*'", "\"+\"", "'\\n'", "error"][..2 + self.below(7)];
        let rules =
            &["start", "expr", "a.b", "a-b", "self", "Start", "left", "match"][..1 + self.below(8)];
        let mut text = String::from("%token A type\n%token B \"bee\"\n");
        if self.one_in(8) {
            text += "%glr-parser\n";
        }
        let levels =
            Vec::from_iter(tokens.iter().chain(&["HIGH"]).copied().filter(|_| !self.one_in(3)));
        for (index, token) in levels.iter().enumerate() {
            if index == 0 || !self.one_in(3) {
                text += self.pick(&["\n%left", "\n%right", "\n%nonassoc", "\n%precedence"]);
            }
            text += &format!(" {token}");
        }
        if self.one_in(6) {
            text += &format!("\n%start {}", self.pick(rules));
        }
        text += "\n%%\n";
        let token_weight = 2 + self.below(3);
        for rule in rules {
            for alternative in 0..1 + self.below(4) {
                text += &if alternative == 0 { format!("{rule}:") } else { "\n  |".into() };
                let length = if self.one_in(8) { 0 } else { 1 + self.below(4) };
                for _ in 0..length {
                    if self.one_in(15) {
                        text += " { mid('}'); }";
                    }
                    let symbols = if self.one_in(token_weight) { rules } else { tokens };
                    text += &format!(" {}", self.pick(symbols));
                }
                if length == 0 && self.one_in(2) {
                    text += " %empty";
                }
                if self.one_in(6) {
                    let any = levels.is_empty() || self.one_in(5);
                    text += &format!(" %prec {}", self.pick(if any { tokens } else { &levels }));
                }
                if self.one_in(3) {
                    text += " { last(\"{\"); /* } */ }";
                }
            }
            text += self.pick(&["\n  ;\n", "\n"]);
        }
        text
    }
}
