//! Noll and Vogler on top-down parsing with simultaneous evaluation, example 3.1.
//!
//! The position of the leading bit depends on the length of the list, which a top-down parser
//! does not know when it expands the list.

macro_rules! numerals {
    ($name:ident: $value:ty, $zero:expr, $inc:expr, $dec:expr, $exp:expr, $add:expr) => {
        ag_runtime::grammar! {
            mod $name;
            #![parser(ll)]

            attributes Numeral, List, Bit { auto syn value: $value }
            attributes List, Bit { auto inh position: $value }
            attributes List { syn length: $value }

            pub Numeral = List { List.position = ($dec)(&List.length); };
            List = { self.length = $zero; self.value = $zero; }
                 | Bit rest:List {
                     rest.position = ($dec)(&self.position);
                     self.length = ($inc)(&rest.length);
                     self.value = ($add)(&Bit.value, &rest.value);
                 };
            Bit = "0" { self.value = $zero; } | "1" { self.value = ($exp)(&self.position); };
        }
    };
}

fn unary(operation: &'static str) -> impl Fn(&String) -> String {
    move |operand| format!("{operation}({operand})")
}

fn add(left: &str, right: &str) -> String {
    format!("add({left}, {right})")
}

numerals!(integers: i32, 0, |x| x + 1, |x| x - 1, |x| 1 << x, |x, y| x + y);
numerals!(terms: String, "zero".to_owned(), unary("inc"), unary("dec"), unary("exp"), add);

#[test]
fn over_the_integers_a_numeral_has_its_value() {
    assert_eq!(integers::INFO.evaluator.to_string(), "eager");
    for number in 0..64 {
        assert_eq!(integers::Numeral::parse(&format!("{number:b}")).unwrap().value, number);
    }
    assert_eq!(integers::Numeral::parse("").unwrap().value, 0);
}

/// The input of figures 13 to 15.
#[test]
fn over_terms_the_open_reference_is_filled_in() {
    assert_eq!(terms::Numeral::parse("1").unwrap().value, "add(exp(dec(inc(zero))), zero)");
}
