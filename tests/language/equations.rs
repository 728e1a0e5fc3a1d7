use crate::Unique;
use ag_runtime::grammar;
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    value: u32,
}

struct Outer {
    e: Point,
}

const OTHER: Outer = Outer { e: Point { value: 50 } };

grammar! {
    mod scoping;
    token N = r"[0-9]" { value: u32 = text.parse()?; };
    attributes S { syn text: String, syn inside: Vec<u32>, syn hidden: [u32; 6], syn point: Point }

    // The locals are defined last, so that only a dependency can run them first.
    pub S = e:N {
        self.text = format!("{name:>width$}|{{name}}");
        self.inside = vec![e.value, [1].map(|n| n + e.value)[0], [2].map(move |n| n + e.value)[0]];
        self.hidden = [
            [OTHER.e].map(|e| e.value)[0],
            { let e = Point { value: e.value + 1 }; e.value },
            OTHER.e.value,
            match Some(OTHER.e) { Some(e) if e.value > 9 => e.value, _ => e.value },
            if let [e] = [OTHER.e; 2][..] { e.value } else { e.value },
            { let mut sum = 0; for value in [1, value] { sum += value; } sum },
        ];
        self.point = Point { value };
        let name: String = format!("n{value}");
        let width: usize = 4;
        let value: u32 = e.value;
    };
}

#[test]
fn a_name_in_a_format_string_is_a_dependency() {
    assert_eq!(scoping::S::parse("7").unwrap().text, "  n7|{name}");
}

#[test]
fn a_mention_in_a_macro_a_closure_or_a_struct_shorthand_is_a_dependency() {
    let result = scoping::S::parse("7").unwrap();
    assert_eq!((result.inside, result.point), (vec![7, 8, 9], Point { value: 7 }));
}

#[test]
fn rusts_own_names_and_fields_are_not_attributes() {
    assert_eq!(scoping::S::parse("7").unwrap().hidden, [50, 8, 50, 50, 7, 8]);
}

grammar! {
    mod owning;
    param log: &RefCell<Vec<&'static str>>;
    token N = r"[0-9]" { one: Unique = Unique(text.parse()?); name: String = text.to_owned(); };
    attributes S { syn kept: Unique, syn read: u32, syn twice: [String; 2], syn called: u32 }

    pub S = N {
        self.kept = if N.one.0 > 4 { move N.one } else { let Unique(n) = move N.one; Unique(n + 1) };
        self.read = N.one.0;
        self.twice = [move N.name, move N.name];
        let double: fn(u32) -> u32 = |n| 2 * n;
        #[after(second)] self.called = { log.borrow_mut().push("third"); double(self.read) };
        #[after(first)] let second: () = log.borrow_mut().push("second");
        let first: () = log.borrow_mut().push("first");
    };
}

#[test]
fn a_move_waits_for_readers_and_clones_only_for_a_second_move() {
    let result = owning::S::parse("3", &RefCell::default()).unwrap();
    assert_eq!((result.kept, result.read, result.called), (Unique(4), 3, 6));
    assert_eq!(result.twice, ["3", "3"]);
}

#[test]
fn after_orders_side_effects() {
    let log = RefCell::default();
    owning::S::parse("3", &log).unwrap();
    assert_eq!(log.into_inner(), ["first", "second", "third"]);
}

grammar! {
    mod closures;
    param offset: u32;
    token N = r"[0-9]" { n: u32 = text.parse()?; };
    attributes F { syn apply: Box<dyn Fn(u32) -> u32 + 'input> }
    pub F = N {
              let digits: &str = N.text;
              self.apply = Box::new(move |x| x * N.n + offset + digits.len() as u32);
          }
          | "2*" F { self.apply = { let f = move F.apply; Box::new(move |x| f(f(x))) }; };
}

#[test]
fn a_move_closure_keeps_its_own_copy_of_what_is_copy() {
    assert_eq!((closures::F::parse("2*3", 10).unwrap().apply)(1), 53);
}

grammar! {
    mod panics;
    param counted: &Rc<()>;
    attributes Item { syn held: Rc<()> }
    attributes S { syn count: usize }
    pub S = Item* { self.count = Item.held.len(); };
    Item = "x" { self.held = Rc::clone(counted); }
         | "!" { self.held = std::panic::resume_unwind(Box::new("from the equation")); };
}

#[test]
fn a_panic_reaches_the_caller_and_each_value_is_dropped() {
    let counted = Rc::new(());
    assert_eq!(panics::S::parse("xx", &counted).unwrap().count, 2);
    let panic = catch_unwind(AssertUnwindSafe(|| panics::S::parse("xx!x", &counted))).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&"from the equation"));
    assert_eq!(Rc::strong_count(&counted), 1);
}
