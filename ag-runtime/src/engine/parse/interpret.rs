//! The table-driven parser. It calls each method of the evaluator from as few places as it can.

use super::{Action, Cursor, Stack, Stop, Tables};
use crate::__private::{Evaluator, Source, Tokens};

#[inline(always)]
pub fn interpret<'input>(
    tables: &Tables,
    stack: &mut Stack,
    tokens: &mut impl Tokens,
    source: &Source<'input>,
    evaluator: &mut impl Evaluator<'input>,
) -> Result<(), Stop> {
    let mut cursor = Cursor::new(stack, source, evaluator);
    let mut state = cursor.state();
    loop {
        cursor.next = tokens.next().map_err(Stop::Lexical)?;
        loop {
            let (production, accepts) = match tables.action(state, cursor.next.token) {
                Action::Shift(target) => {
                    cursor.shift(state, target)?;
                    state = target;
                    break;
                }
                Action::Reduce(production) => (production, false),
                Action::Accept(production) => (production, true),
                Action::Error | Action::Fork => return Err(Stop::Stuck(cursor.next)),
            };
            let length = tables.length(production);
            if length == 0 {
                cursor.open(state)?;
            }
            cursor.reduce(production, length)?;
            if accepts {
                return Ok(());
            }
            state = tables.goto(cursor.below(), production);
        }
    }
}
