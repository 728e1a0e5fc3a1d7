//! Numbers and spans travel as words, and must come through every evaluator unchanged.

use crate::support::under_each;

mod numbers {
    use super::*;

    under_each!([passes, visits, eager, lazy] {
        attributes S { syn all: (i8, i32, i64, u64, f32, f64, char, bool, i128) }
        attributes A {
            inh later: (),
            syn all: (i8, i32, i64, u64, f32, f64, char, bool, i128),
        }
        attributes B { syn a: i8, syn b: i32, syn c: i64, syn d: u64, syn e: f32, syn f: f64, syn g: char, syn h: bool, syn i: i128 }
        attributes Z { syn unit: () }
        pub S = A Z { A.later = Z.unit; self.all = A.all; };
        A = B { #[after(self.later)] self.all = (B.a, B.b, B.c, B.d, B.e, B.f, B.g, B.h, B.i); };
        B = "b" {
            (self.a, self.b, self.c, self.d) = (-1, i32::MIN, i64::MIN, u64::MAX);
            (self.e, self.f, self.g, self.h, self.i) = (-0.5, -1e300, '\u{10ffff}', true, i128::MIN);
        };
        Z = "z" { self.unit = (); };
    } {
        #[test]
        fn keep_every_bit_in_a_node() {
            let all = (-1, i32::MIN, i64::MIN, u64::MAX, -0.5, -1e300, '\u{10ffff}', true, i128::MIN);
            assert_eq!(g::S::parse("bz").unwrap().all, all);
        }
    });
}

mod spans {
    use super::*;

    under_each!([on_parse, passes, visits, eager, lazy] {
        skip " ";
        attributes S { syn spans: Vec<(usize, usize)>, syn text: &'input str }
        pub S = a:A e:E b:A {
            self.spans = [a.span, e.span, b.span, self.span].map(|span| (span.start, span.end)).into();
            self.text = b.text;
        };
        A = E "x" "y"? E;
        E = ;
    } {
        #[test]
        fn run_from_the_first_token_to_the_last() {
            let result = g::S::parse(" x   x y  ").unwrap();
            assert_eq!(result.spans, [(1, 2), (2, 2), (5, 8), (1, 8)]);
            assert_eq!(result.text, "x y");
        }
    });
}
