use crate::Unique;
use ag_runtime::grammar;

grammar! {
    mod folds;
    param start: u32;
    token N = r"[0-9]" { all: Vec<Unique> = vec![Unique(text.parse()?)]; };
    // The initial value is no identity, and the function does not commute.
    attributes First, Later, Nested, Pair {
        #[combine(vec![Unique(start)], |mut x, y| { x.extend(y); x })] syn all: Vec<Unique>,
    }
    attributes Read { syn all: Vec<Unique> }

    pub First = N* "," N?;
    pub Later = N "," N* "," Pair;
    pub Nested = ("(" N+ ")" N?) ++ ",";
    pub Read = Pair* { self.all = Pair.all; };
    Pair = "<" N N ">" | "<" ">";
}

fn numbers(all: Vec<Unique>) -> Vec<u32> {
    all.into_iter().map(|unique| unique.0).collect()
}

#[test]
fn combine_folds_left_to_right_from_one_initial_value() {
    assert_eq!(numbers(folds::First::parse("12,3", 0).unwrap().all), [0, 1, 2, 3]);
    assert_eq!(numbers(folds::First::parse(",", 9).unwrap().all), [9]);
    assert_eq!(numbers(folds::Later::parse("1,23,<45>", 0).unwrap().all), [0, 1, 2, 3, 0, 4, 5]);
    assert_eq!(numbers(folds::Nested::parse("(12)3,(45)", 0).unwrap().all), [0, 1, 2, 3, 4, 5]);
}

#[test]
fn on_a_repeated_symbol_a_combined_attribute_reads_as_its_fold() {
    assert_eq!(numbers(folds::Read::parse("<12><>", 0).unwrap().all), [0, 0, 1, 2, 0]);
    assert_eq!(numbers(folds::Read::parse("", 7).unwrap().all), [7]);
}

grammar! {
    mod copies;
    attributes Top, Middle, Bottom { auto syn up: Unique }
    attributes Middle, Bottom { auto inh down: Unique, chain log: Vec<Unique> }
    attributes Top { syn log: Vec<Unique> }
    attributes Middle { depth: u32 }

    pub Top = Middle {
        self.log = Middle.log;
        Middle.down = Unique(Middle.depth);
        Middle.log = Vec::new();
    };
    Middle = "(" Middle ")" { self.depth = Middle.depth + 1; }
           | "[" Middle "]" {
               self.depth = Middle.depth;
               Middle.log = { let mut log = move self.log; log.push(Unique(8)); log };
               self.log = { let mut log = move Middle.log; log.push(Unique(9)); log };
           }
           | Bottom { self.depth = 0; };
    Bottom = "x" {
        self.up = Unique(self.down.0 * 10);
        self.log = { let mut log = move self.log; log.push(Unique(self.up.0)); log };
    };
}

#[test]
fn copies_and_chains_need_no_equation_and_no_clone() {
    let top = copies::Top::parse("([(x)])").unwrap();
    assert_eq!((top.up, numbers(top.log)), (Unique(20), vec![8, 20, 9]));
}

grammar! {
    mod any_type;
    attributes S {
        syn trim: fn(&str) -> &str,
        syn sum: <u8 as std::ops::Add>::Output,
        syn masked: [u8; 7 & 3],
        syn r#type: std::cell::Cell<&'input str>,
    }
    pub S = "x" {
        (self.trim, self.sum, self.masked) = (str::trim, 1, [2; 3]);
        self.r#type = self.text.into();
    };
}

#[test]
fn an_attribute_has_any_type() {
    let all = any_type::S::parse("x").unwrap();
    assert_eq!(((all.trim)(" a "), all.sum, all.masked, all.r#type.get()), ("a", 1, [2; 3], "x"));
}
