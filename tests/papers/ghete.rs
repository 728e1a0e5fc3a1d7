//! Ghete's thesis on an attribute grammar evaluator for Bison.

use ag_runtime::grammar;

grammar! {
    mod doubling;

    attributes List { syn values: Vec<u32> }
    attributes Bit { syn value: u32 }

    pub List = Bit { self.values = vec![Bit.value]; }
             | List Bit {
                 let value: u32 = 2 * List.values[List.values.len() - 1] + Bit.value;
                 self.values = { let mut values = move List.values; values.push(value); values };
             };
    Bit = "0" { self.value = 0; } | "1" { self.value = 1; };
}

#[test]
fn figure_2_3_the_lists_of_101_are_worth_1_2_and_5() {
    assert_eq!(doubling::List::parse("101").unwrap().values, [1, 2, 5]);
    assert_eq!(doubling::INFO.evaluator.to_string(), "on_parse");
}

grammar! {
    mod places;

    param nodes: &mut Vec<(char, u32, u32)>;
    traversal record(preorder, ltr);

    attributes Number, List, Bit { auto syn value: u32 }
    attributes List, Bit { auto inh position: u32 }

    pub Number = List { List.position = 0; };
    List = Bit { on record { nodes.push(('L', self.position, self.value)); } }
         | List Bit {
             List.position = self.position + 1;
             self.value = List.value + Bit.value;
             on record { nodes.push(('L', self.position, self.value)); }
         };
    Bit = digit:("0" | "1") {
        self.value = u32::from(digit.text == "1") << self.position;
        on record { nodes.push(('B', self.position, self.value)); }
    };
}

#[test]
fn figure_2_4_gives_each_node_of_110_its_position_and_value() {
    let mut nodes = Vec::new();
    assert_eq!(places::Number::parse("110", &mut nodes).unwrap().value, 0b110);
    let lists = [('L', 0, 0b110), ('L', 1, 0b110), ('L', 2, 0b100)];
    let bits = [('B', 2, 0b100), ('B', 1, 0b10), ('B', 0, 0)];
    assert_eq!(nodes, [lists, bits].concat());
}

grammar! {
    mod polish;
    #![parser(glr)]

    attributes Sum { syn code: String }

    pub Sum = l:Sum "+" r:Sum { self.code = format!("{}{}+", l.code, r.code); }
            | digit:("0" | "1") { self.code = digit.text.to_owned(); };
}

#[test]
fn grammar_3_1_has_two_translations_of_one_sum() {
    let readings = polish::Sum::parse_all("0+1+0").unwrap();
    let mut codes: Vec<String> = readings.map(|sum| sum.unwrap().code).collect();
    codes.sort();
    assert_eq!(codes, ["01+0+", "010++"]);
}

grammar! {
    mod two_passes;

    attributes Root { syn sums: [u32; 2] }
    attributes Tree { auto inh first: u32, auto inh second: u32 }
    attributes Tree {
        #[combine(0, |a, b| a + b)] syn first_sum: u32,
        #[combine(0, |a, b| a + b)] syn second_sum: u32,
    }

    pub Root = Tree {
        Tree.first = 1;
        Tree.second = Tree.first_sum;
        self.sums = [Tree.first_sum, Tree.second_sum];
    };
    Tree = Tree "1" Tree "1"
         | "0" { self.first_sum = self.first; self.second_sum = self.second; };
}

#[test]
fn figure_5_1_feeds_the_first_pass_into_the_second() {
    assert_eq!(two_passes::Root::parse("0101101011").unwrap().sums, [4, 16]);
}

grammar! {
    mod spurious;

    attributes Start { syn values: (u32, u32) }
    attributes Either { inh a: u32, inh b: u32, syn c: u32, syn d: u32 }

    pub Start = Either {
        Either.a = Either.c + 1;
        Either.b = Either.d + 1;
        self.values = (Either.c, Either.d);
    };
    Either = "x" { self.c = 10; self.d = self.a; }
           | "y" { self.d = 20; self.c = self.b; };
}

/// Appendix A.2.1: only the union of the two productions' dependencies has a cycle.
#[test]
fn figure_a_3_is_well_defined_but_not_absolutely_non_circular() {
    assert_eq!(spurious::INFO.evaluator.to_string(), "eager");
    assert_eq!(spurious::Start::parse("x").unwrap().values, (10, 11));
    assert_eq!(spurious::Start::parse("y").unwrap().values, (21, 20));
}
