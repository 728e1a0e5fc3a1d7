//! The three rules of ownership. `Unique` is not `Clone`, so a needless clone does not compile.

use crate::support::under_each;
use std::cell::Cell;

#[derive(Debug, Default, PartialEq)]
pub struct Unique(Vec<usize>);

impl Unique {
    fn with(mut self, item: usize) -> Self {
        self.0.push(item);
        self
    }
}

thread_local!(static CLONES: Cell<usize> = const { Cell::new(0) });

#[derive(Debug, PartialEq)]
pub struct Counted(usize);

impl Clone for Counted {
    fn clone(&self) -> Self {
        CLONES.set(CLONES.get() + 1);
        Counted(self.0)
    }
}

mod a_move_waits_for_readers {
    use super::*;

    under_each!([on_parse, passes, visits, eager, lazy] {
        attributes L { syn items: Unique, syn seen: usize }
        pub L = { self.items = Unique::default(); self.seen = 0; }
              | l:L "x" {
                  self.items = (move l.items).with(self.span.end);
                  self.seen = l.seen + l.items.0.len();
                  ensure l.items.0.len() < 4, "{} are enough", l.items.0.len();
              };
    } {
        #[test]
        fn in_its_own_rule() {
            let result = g::L::parse("xxx").unwrap();
            assert_eq!((result.items, result.seen), (Unique(vec![1, 2, 3]), 3));
            assert_eq!(g::L::parse("xxxxx").unwrap_err().to_string(), "1:1: 4 are enough");
        }
    });
}

mod a_move_waits_for_a_subtree {
    use super::*;

    under_each!([on_parse, passes, visits, eager, lazy] {
        attributes S { syn env: Unique, syn total: usize }
        attributes Block { auto inh env: Unique, #[combine(0, |a, b| a + b)] syn total: usize }
        attributes Head { syn env: Unique }
        pub S = Head Block {
            Block.env = Head.env;
            self.env = (move Head.env).with(0);
            self.total = Block.total;
        };
        Head = "h" { self.env = Unique(vec![7]); };
        Block = "x" { self.total = self.env.0.iter().sum(); } | "(" Block Block ")";
    } {
        #[test]
        fn that_shares_the_value() {
            let result = g::S::parse("h(x(xx))").unwrap();
            assert_eq!((result.env, result.total), (Unique(vec![7, 0]), 21));
        }
    });
}

mod a_chain {
    use super::*;

    under_each!([on_parse, passes, visits, eager, lazy] {
        attributes S { syn starts: Unique }
        attributes Item { chain starts: Unique }
        pub S = "[" items:Item* "]" { items.starts = Unique::default(); self.starts = items.starts; };
        Item = "x" { self.starts = (move self.starts).with(self.span.start); } | "(" Item* ")" | "y";
    } {
        #[test]
        fn is_moved_along() {
            assert_eq!(g::S::parse("[x(yx())x]").unwrap().starts, Unique(vec![1, 4, 8]));
        }
    });
}

mod two_moves {
    use super::*;

    under_each!([on_parse, passes, visits, eager, lazy] {
        attributes S { syn a: Counted, syn b: Counted }
        attributes V { syn v: Counted }
        pub S = "twice" V { self.a = V.v; self.b = Counted((move V.v).0 + 1); }
              | "crossed" p:V q:V {
                  self.a = Counted((move p.v).0 + q.v.0);
                  self.b = Counted((move q.v).0 + p.v.0);
              }
              | "late" V { self.a = Counted((move V.v).0 + 1); self.b = Counted(self.a.0 + V.v.0); }
              | "apart" p:V q:V { self.a = p.v; self.b = q.v; };
        V = "1" { self.v = Counted(1); };
    } {
        #[test]
        fn clone_only_where_they_must() {
            for (input, a, b, clones) in [("twice1", 1, 2, 1), ("crossed11", 2, 2, 2), ("late1", 2, 3, 1), ("apart11", 1, 1, 0)] {
                CLONES.set(0);
                let result = g::S::parse(input).unwrap();
                assert_eq!((result.a.0, result.b.0, CLONES.get()), (a, b, clones), "{input}");
            }
        }
    });
}

mod a_result_that_its_rule_reads_later {
    use super::*;

    under_each!([passes, visits, eager, lazy] {
        attributes S { syn total: usize }
        attributes A { syn own: Unique, inh size: usize, syn total: usize }
        pub S = A { A.size = A.own.0.len(); self.total = A.total; };
        A = "a" { self.own = Unique(vec![4, 5]); self.total = self.size + self.own.0[1]; };
    } {
        #[test]
        fn is_not_cloned() {
            assert_eq!(g::S::parse("a").unwrap().total, 7);
        }
    });
}

mod two_spellings {
    use super::*;

    type Alias = Unique;
    type Names<'a> = Vec<&'a str>;

    under_each!([on_parse, visits, eager, lazy] {
        attributes S, A, B, C { auto syn size: usize, auto syn names: Names<'input> }
        attributes A { inh env: Unique, inh seen: Vec<&'input str> }
        attributes B { auto inh env: Alias, auto inh seen: Names<'input> }
        attributes C { auto inh env: self::Unique, auto inh seen: Vec<&'input str> }
        token WORD = "a";
        pub S = WORD A { A.env = Unique(vec![1, 2]); A.seen = vec![WORD.text]; };
        A = B;
        B = C;
        C = "b" {
            self.size = if self.text.is_empty() { 0 } else { self.env.0.len() };
            self.names = move self.seen;
        };
    } {
        #[test]
        fn of_one_type_share_a_value() {
            let result = g::S::parse("ab").unwrap();
            assert_eq!((result.size, result.names), (2, vec!["a"]));
        }
    });
}
