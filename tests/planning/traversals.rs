//! Traversals, under each evaluator that keeps a tree.

use crate::support::under_each;

mod the_four_orders {
    use super::*;

    under_each!([auto, passes, visits, eager, lazy] {
        param out: &mut [String; 4];
        token NAME = r"[a-z]";
        traversal down(preorder, ltr);
        traversal up(postorder, ltr);
        traversal down_back(preorder, rtl);
        traversal up_back(postorder, rtl);
        attributes Node { inh depth: usize }
        pub Tree = Node { Node.depth = 0; };
        Node = NAME ("(" children:Node* ")")? {
            children.depth = self.depth + 1;
            ensure NAME.text != "z", "no z";
            on down { out[0] += &format!("{}{}", NAME.text, self.depth); }
            on up { out[1] += NAME.text; }
            on down_back { out[2] += NAME.text; }
            on up_back { out[3] += NAME.text; }
        };
    } {
        #[test]
        fn visit_each_node_once() {
            let mut out = Default::default();
            g::Tree::parse("a(b(cd)e()f(g))", &mut out).unwrap();
            assert_eq!(out, ["a0b1c2d2e1f1g2", "cdbegfa", "afgebdc", "gfedcba"]);
        }

        #[test]
        fn do_not_run_after_an_error() {
            let mut out = Default::default();
            assert!(g::Tree::parse("a(z)", &mut out).is_err());
            assert_eq!(out, ["", "", "", ""]);
        }
    });
}

pub struct Unique(usize);

mod actions {
    use super::*;

    under_each!([passes, visits, eager, lazy] {
        param sum: &mut usize;
        param taken: &mut Vec<Unique>;
        token DIGIT = r"[0-9]";
        traversal add(postorder, ltr);
        attributes S { syn last: Unique }
        attributes Item { inh scale: Unique, syn read: Unique, syn moved: Unique }
        pub S = a:Item b:Item {
            let scale: Unique = Unique(10);
            a.scale = scale;
            b.scale = scale;
            self.last = Unique(a.read.0 + b.read.0);
            on add { taken.extend([move a.moved, move b.moved]); *sum += self.last.0; }
        };
        Item = DIGIT {
            self.read = Unique(DIGIT.text.parse()?);
            self.moved = Unique(DIGIT.span.start);
            on add { *sum += 100usize.checked_div(self.read.0).ok_or("zero")? * self.scale.0; }
        };
    } {
        #[test]
        fn read_and_move_without_clones() {
            let (mut sum, mut taken) = (0, Vec::new());
            assert_eq!(g::S::parse("25", &mut sum, &mut taken).unwrap().last.0, 7);
            assert_eq!((sum, Vec::from_iter(taken.iter().map(|unique| unique.0))), (707, vec![0, 1]));
        }

        #[test]
        fn can_fail() {
            assert_eq!(g::S::parse("20", &mut 0, &mut Vec::new()).unwrap_err().to_string(), "1:2: zero");
        }
    });
}
