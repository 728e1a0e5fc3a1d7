// The start of a generated program: runs a parser's code and its tables on every short input.

use __rt::parse::{Parser, Tables, run};
use __rt::{Evaluator, Findings, Lexeme, Limits, Outcome, Reduction, Source, Span, Tokens};
use ag_runtime::__private as __rt;

struct Interpreted<P>(P);

impl<P: Parser> Parser for Interpreted<P> {
    fn tables() -> &'static Tables {
        P::tables()
    }
}

/// The tokens are the digits of a number in base 5, up to the first 0.
struct Digits(usize, usize);

impl Tokens for Digits {
    fn next(&mut self) -> Outcome<Lexeme> {
        let token = [0, 2, 3, 4, 5][self.0 % 5];
        *self = Digits(self.0 / 5, self.1 + 1);
        Ok(Lexeme { token, pattern: token, tag: 0, span: Span { start: self.1 - 1, end: self.1 } })
    }
}

struct Log(Vec<[usize; 4]>, Findings);

impl Evaluator<'_> for Log {
    const ENTERS: bool = true;

    fn enter(&mut self, _: &Source, site: u32, token: u16, frame: usize) -> Outcome {
        self.0.push([0, site as usize, token.into(), frame]);
        Ok(())
    }

    fn shift(&mut self, _: &Source, lexeme: Lexeme, frame: usize) -> Outcome {
        self.0.push([1, lexeme.pattern.into(), lexeme.span.start, frame]);
        Ok(())
    }

    fn reduce(&mut self, _: &Source, production: u32, at: Reduction) -> Outcome {
        self.0.push([2, production as usize, at.last_end, at.frame]);
        // Some fail, so that a failure competes with a syntax error at the next token.
        let fails = (production as usize + 3 * at.last_end) % 11 == 0;
        if fails { Err(__rt::Failure::new(Span::default(), "failed".into())) } else { Ok(()) }
    }

    fn findings(&mut self) -> &mut Findings {
        &mut self.1
    }
}

fn trace<P: Parser>(start: usize, input: usize) -> (Result<(), ag_runtime::Error>, Vec<[usize; 4]>) {
    let mut log = Log(Vec::new(), Findings::new(1));
    (run::<P, _, _>(start, Digits(input, 0), "........", &mut log, &Limits::DEFAULT), log.0)
}

/// Extends each input whose tokens were all shifted.
fn compare<P: Parser>(starts: usize) {
    let mut work: Vec<_> = (0..starts).map(|start| (start, 0, 0)).collect();
    while let Some((start, input, length)) = work.pop() {
        let coded = trace::<P>(start, input);
        assert_eq!(coded, trace::<Interpreted<P>>(start, input));
        if length < 6 && coded.1.iter().filter(|call| call[0] == 1).count() == length as usize {
            work.extend((1..5).map(|digit| (start, input + digit * 5usize.pow(length), length + 1)));
        }
    }
}
