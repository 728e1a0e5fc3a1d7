//! What `auto` picks, and that plans of several visits give the right values.

use crate::support::under_each;
use ag_runtime::grammar;
use ag_runtime::info::Evaluator;
use std::cell::RefCell;

mod a_forward_reference {
    use super::*;

    under_each!([auto, passes, visits, eager, lazy] {
        token NAME = r"[a-z]";
        attributes S, Item, Use { #[combine(0, |a, b| a + b)] syn found: usize }
        attributes Item { chain declared: String }
        attributes Item, Use { auto inh all: String }
        pub S = items:Item* { items.declared = String::new(); items.all = items.declared; };
        Item = "+" NAME { self.declared = move self.declared + NAME.text; } | Use | "(" Item* ")";
        Use = NAME { self.found = self.all.matches(NAME.text).count(); } | "!" Use;
    } {
        #[test]
        fn takes_two_visits() {
            assert_eq!(g::S::parse("a(!!b+a(c))+b+a").unwrap().found, 3);
            assert_eq!(g::INFO.classes.passes, Some(2));
        }
    });

    #[test]
    fn gets_visits() {
        assert_eq!(auto::g::INFO.evaluator, Evaluator::Visits);
    }
}

grammar! {
    mod branching;
    #![evaluator(visits)]
    token LEAF = r"[a-z]";
    param seen: &RefCell<String>;
    attributes S, Tree { auto syn sum: u32 }
    attributes Tree { auto inh weight: u32 }
    pub S = Tree { Tree.weight = 2; };
    Tree = "(" l:Tree r:Tree ")" { self.sum = l.sum + r.sum; }
         | LEAF { self.sum = { seen.borrow_mut().push_str(LEAF.text); self.weight }; };
}

#[test]
fn a_branching_tree_is_visited_against_the_order_in_which_it_was_stored() {
    let seen = RefCell::default();
    assert_eq!(branching::S::parse("((ab)(cd))", &seen).unwrap().sum, 8);
    assert_eq!(seen.take(), "dcba");
}

mod a_branching_tree_that_can_fail {
    use super::*;

    under_each!([passes, visits] {
        token LEAF = r"[a-z0-9]";
        attributes S, Tree { auto syn sum: u32 }
        attributes Tree { auto inh radix: u32 }
        pub S = Tree { Tree.radix = 10; };
        Tree = "(" l:Tree r:Tree ")" { self.sum = l.sum + r.sum; }
             | LEAF { self.sum = u32::from_str_radix(LEAF.text, self.radix)?; };
    } {
        #[test]
        fn reports_the_first_failure() {
            assert_eq!(g::S::parse("((1x)(y2))").unwrap_err().diagnostics()[0].column(), 4);
        }
    });
}

grammar! {
    mod two_orders;
    attributes S { syn v: u32 }
    attributes X { inh a: u32, inh b: u32, syn p: u32, syn q: u32 }
    pub S = "1" X { X.a = 1; X.b = X.p; self.v = X.q; }
          | "2" X { X.b = 1; X.a = X.q; self.v = X.p; };
    X = "." { self.p = self.a * 2; self.q = self.b * 3; }
      | "(" X ")" { X.a = self.a + 1; X.b = self.b; self.p = X.p; self.q = X.q + 1; };
}

#[test]
fn a_grammar_that_is_not_ordered_gets_visits() {
    assert_eq!(
        (two_orders::INFO.evaluator, two_orders::INFO.classes.ordered),
        (Evaluator::Visits, false)
    );
    assert_eq!(["1(.)", "2(.)"].map(|input| two_orders::S::parse(input).unwrap().v), [13, 10]);
}

pub struct Unique(usize);

grammar! {
    mod reader_on_the_right;
    attributes S { syn sum: usize }
    attributes Taker, Reader { inh value: Unique, syn n: usize }
    pub S = Taker Reader {
        let value: Unique = Unique(3);
        Taker.value = value;
        Reader.value = value;
        self.sum = Taker.n + Reader.n;
    };
    Taker = "t" { self.n = (move self.value).0; };
    Reader = "r" { self.n = self.value.0 * 10; };
}

#[test]
fn auto_avoids_an_evaluator_that_would_clone() {
    assert_eq!(reader_on_the_right::INFO.evaluator, Evaluator::Visits);
    const { assert!(reader_on_the_right::INFO.classes.lr_attributed) };
    assert_eq!(reader_on_the_right::S::parse("tr").unwrap().sum, 33);
}

grammar! {
    mod sweeping;
    #![evaluator(passes)]
    param log: &RefCell<String>;
    token LETTER = r"[a-z]";
    attributes A { inh first: (), syn early: (), inh second: (), syn late: () }
    attributes S { syn done: () }
    pub S = l:A r:A {
        (l.first, r.first) = ((), ());
        l.second = r.early;
        r.second = r.early;
        self.done = (l.late, r.late, l.early).0;
    };
    A = LETTER {
        #[after(self.first)] self.early = log.borrow_mut().push_str(LETTER.text);
        #[after(self.second)] self.late = log.borrow_mut().push_str(&LETTER.text.to_uppercase());
    };
}

#[test]
fn passes_go_from_left_to_right_and_then_back() {
    let log = RefCell::default();
    sweeping::S::parse("ab", &log).unwrap();
    assert_eq!(log.take(), "abBA");
}

mod deep_trees {
    use super::*;

    under_each!([passes, visits] {
        attributes S { syn sum: u64 }
        attributes T { auto inh step: u64, chain n: u64, syn size: u64, inh total: u64, syn sum: u64 }
        pub S = T { T.step = 1; T.n = 0; T.total = T.n + T.size; self.sum = T.sum; };
        T = "x" { self.n = self.n + self.step; self.size = 0; self.sum = self.total.checked_sub(self.n).ok_or("too small")?; }
          | t:T "l" { t.total = self.total; self.size = t.size + self.step; self.sum = t.sum + self.step; }
          | "(" a:T b:T ")" {
              (a.total, b.total) = (self.total, self.total);
              self.size = a.size + b.size;
              self.sum = a.sum + b.sum;
          };
    } {
        #[test]
        fn give_the_same_values_as_shallow_ones() {
            for depth in [1u64, 3, 5_000] {
                let count = depth as usize;
                let input = "(xll".repeat(count) + "x" + &"l)".repeat(count);
                let (leaves, marks) = (depth + 1, 3 * depth);
                let sum = (0..leaves).map(|n| leaves + marks - n).sum::<u64>() + marks;
                assert_eq!(g::S::parse(&input).unwrap().sum, sum);
            }
        }
    });
}
