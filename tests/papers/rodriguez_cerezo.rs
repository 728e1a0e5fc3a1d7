//! Rodríguez-Cerezo and others on coding attribute grammars for conventional parser generators.

use std::collections::BTreeMap;

/// Figure 1, which the paper evaluates bottom-up and top-down, on demand and data-driven.
macro_rules! constants {
    ($($name:ident: $parser:ident, $evaluator:ident;)*) => {$(
        ag_runtime::grammar! {
            mod $name;
            #![parser($parser)]
            #![evaluator($evaluator)]

            skip " ";
            token NUM = r"[0-9]+" { value: u32 = text.parse()?; };
            token VAR = r"[a-z]+";

            attributes Sentence, Sum, Operand { auto syn value: u32 }
            attributes Sum, Operand { auto inh env: BTreeMap<&'input str, u32> }
            attributes Constants, Constant { auto syn table: BTreeMap<&'input str, u32> }

            pub Sentence = Sum "where" Constants { Sum.env = Constants.table; };
            Sum = Operand | Sum "+" Operand { self.value = Sum.value + Operand.value; };
            Operand = NUM | "(" Sum ")" | VAR { self.value = self.env[VAR.text]; };
            Constants = Constant
                      | Constants "," Constant {
                          self.table = move Constants.table.into_iter().chain(move Constant.table).collect();
                      };
            Constant = VAR "=" NUM { self.table = BTreeMap::from([(VAR.text, NUM.value)]); };
        }

        #[test]
        fn $name() {
            assert_eq!($name::Sentence::parse("x+y+5 where x=5, y=6").unwrap().value, 16);
        }
    )*};
}

constants! {
    bottom_up_on_demand: lalr, lazy;
    bottom_up_data_driven: lalr, eager;
    top_down_on_demand: ll, lazy;
    top_down_data_driven: ll, eager;
}

ag_runtime::grammar! {
    mod predictive;
    #![parser(ll)]

    attributes Number, Rest, Bit { auto syn value: u32 }
    attributes Rest { inh so_far: u32 }

    pub Number = Bit Rest { Rest.so_far = Bit.value; self.value = Rest.value; };
    Rest = { self.value = self.so_far; }
         | Bit Rest { Rest.so_far = 2 * self.so_far + Bit.value; self.value = Rest.value; };
    Bit = "0" { self.value = 0; } | "1" { self.value = 1; };
}

#[test]
fn figure_4b_accumulates_a_binary_number_during_the_parse() {
    assert_eq!(predictive::INFO.evaluator.to_string(), "on_parse");
    assert_eq!(predictive::Number::parse("110100").unwrap().value, 52);
}
