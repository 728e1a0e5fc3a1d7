//! For each class, a grammar that is in it and not in the one below, as `INFO` tells.

use ag_runtime::info::Info;

/// The classes that a grammar is in, and the evaluator that `auto` picked.
fn classes(info: Info) -> String {
    let classes = info.classes;
    let passes = classes.passes.map(|count| format!("{count}-pass"));
    let words = [
        classes.s_attributed.then_some("S"),
        classes.lr_attributed.then_some("LR"),
        classes.l_attributed.then_some("L"),
        passes.as_deref(),
        classes.ordered.then_some("ordered"),
        classes.absolutely_non_circular.then_some("absolutely"),
        classes.non_circular.then_some("non-circular"),
    ];
    format!("{}: {}", Vec::from_iter(words.into_iter().flatten()).join(" "), info.evaluator)
}

macro_rules! classes {
    ($($name:ident { $($items:tt)* } $classes:literal, $($input:literal => $value:literal),*;)*) => {$(
        #[test]
        fn $name() {
            ag_runtime::grammar! { mod g; $($items)* attributes S { syn v: u32 } }
            assert_eq!(classes(g::INFO), $classes);
            $(assert_eq!(g::S::parse($input).unwrap().v, $value);)*
        }
    )*};
}

classes! {
    only_synthesized {
        pub S = "." { self.v = 0; } | s:S "+" { self.v = s.v + 1; };
    } "S LR L 1-pass ordered absolutely non-circular: on_parse", ".++" => 2;

    inherited_and_known_to_the_parser {
        attributes A { inh depth: u32, auto syn v: u32 }
        pub S = "=" A { A.depth = 0; self.v = A.v; };
        A = "." { self.v = self.depth; } | "(" A ")" { A.depth = self.depth + 1; };
    } "LR L 1-pass ordered absolutely non-circular: on_parse", "=((.))" => 2;

    inherited_through_left_recursion {
        attributes A { inh depth: u32, auto syn v: u32 }
        pub S = A { A.depth = 0; self.v = A.v; };
        A = "." { self.v = self.depth; } | A "+" { A.depth = self.depth + 1; };
    } "L 1-pass ordered absolutely non-circular: visits", ".+++" => 3;

    needed_from_the_right {
        attributes A { inh i: u32, syn s: u32 }
        pub S = l:A r:A { r.i = 1; l.i = r.s; self.v = l.s; };
        A = "." { self.s = self.i * 2; };
    } "2-pass ordered absolutely non-circular: visits", ".." => 4;

    needed_from_the_right_and_then_from_the_left {
        attributes A { inh i: u32, syn s: u32, inh j: u32, syn t: u32 }
        pub S = l:A r:A { r.i = 1; l.i = r.s; l.j = l.s; r.j = l.t; self.v = r.t; };
        A = "." { self.s = self.i * 2; self.t = self.j + 1; };
    } "3-pass ordered absolutely non-circular: visits", ".." => 6;

    a_direction_that_changes_with_the_rule {
        attributes A { inh i: u32, syn s: u32 }
        pub S = A { A.i = 1; self.v = A.s; };
        A = "." { self.s = self.i + 1; }
          | ">" l:A r:A { l.i = self.i; r.i = l.s; self.s = r.s * 2; }
          | "<" l:A r:A { r.i = self.i; l.i = r.s; self.s = l.s * 3; };
    } "ordered absolutely non-circular: visits", "<>..." => 24;

    an_order_that_changes_with_the_parent {
        attributes A { inh a: u32, inh b: u32, syn c: u32, syn d: u32 }
        pub S = "1" A { A.a = 1; A.b = A.c; self.v = A.d; }
              | "2" A { A.b = 1; A.a = A.d; self.v = A.c; };
        A = "." { self.c = self.a + 2; self.d = self.b * 5; };
    } "absolutely non-circular: visits", "1." => 15, "2." => 7;

    an_order_that_changes_with_the_child {
        attributes A { inh a: u32, inh b: u32, syn c: u32, syn d: u32 }
        pub S = A { A.a = A.d; A.b = A.c; self.v = A.c * 10 + A.d; };
        A = "1" { self.c = self.a + 1; self.d = 1; } | "2" { self.c = 3; self.d = self.b + 1; };
    } "non-circular: eager", "1" => 21, "2" => 34;

    circular_for_some_inputs {
        #![cycles(runtime)]
        attributes A { inh i: u32, syn s: u32 }
        pub S = A { A.i = A.s; self.v = A.i; };
        A = "1" { self.s = 1; } | "2" { self.s = self.i; };
    } ": eager", "1" => 1;
}
