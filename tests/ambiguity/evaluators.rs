//! Every evaluator gives the same values and diagnostics under `glr`.

use crate::fatal;
use crate::support::under_each;

/// Neither `Clone` nor `Copy`.
pub struct Kind(bool);

under_each!([auto, on_parse, passes, visits] {
    #![parser(glr)]
    skip " ";
    token ID = r"[a-zA-Z]+";
    attributes Program, Block, Statement { auto syn said: String }
    attributes Block, Statement { auto inh depth: usize }
    attributes Name { syn kind: Kind }

    pub Program = Block { Block.depth = 0; };
    Block = { self.said = String::new(); }
          | Block Statement { self.said = move Block.said + &Statement.said; };
    Statement = "{" Block "}" { Block.depth = self.depth + 1; }
              | #[guard(Name.kind.0)] Name "*" ID ";" {
                    ensure self.depth < 2, "`{}` is too deep", ID.text;
                    self.said = format!("declare {} at {} {};", ID.text, self.depth, Name.kind.0);
                }
              | #[prefer(-1)] Operand "*" Operand ";" { self.said = "multiply;".into(); }
              | error ";" { self.said = format!("skip `{}`;", error.text); };
    Name = ID { self.kind = Kind(ID.text.starts_with(char::is_uppercase)); };
    Operand = ID;
} {
    #[test]
    fn the_chosen_reading_is_evaluated() {
        let input = "T * x; { a * b; { c * d; } U * y; }";
        let said = "declare x at 0 true;multiply;multiply;declare y at 1 true;";
        assert_eq!(g::Program::parse(input).unwrap().said, said);
        let all: Vec<_> = g::Program::parse_all(input).unwrap().map(|it| it.unwrap().said).collect();
        assert_eq!(all, [said]);
    }

    #[test]
    fn a_false_condition_is_found() {
        assert_eq!(fatal(g::Program::parse("{{ T * x; }}")).message(), "`x` is too deep");
    }

    #[test]
    fn the_expected_tokens_are_those_of_all_readings() {
        let error = fatal(g::Program::parse("a * b }"));
        assert_eq!(error.message(), "unexpected `}`, expected \";\"");
    }

    #[test]
    fn recovery_backs_out_of_all_readings() {
        let (program, diagnostics) = g::Program::parse_recovering("a * * b; T * x; { U * y z; }");
        assert_eq!(program.unwrap().said, "skip `a * * b`;declare x at 0 true;skip `U * y z`;");
        let starts: Vec<usize> = diagnostics.iter().map(|it| it.span().start).collect();
        assert_eq!(starts, [4, 24]);
    }
});
