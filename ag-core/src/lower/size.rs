//! Bounds on attribute occurrences. A short text can stand for millions of them, and each later
//! stage works on every one.

use super::Lowering;
use super::productions::Shaped;
use super::shape::Variant;
use crate::grammar::SymbolId;
use crate::report::Place;

/// Finding the equations that are implied is quadratic in this.
const IN_ALTERNATIVE: usize = 10_000;
const IN_GRAMMAR: usize = 200_000;

const WHAT_COUNTS: &str = "each attribute of each symbol counts, the left side's too";

impl Lowering<'_> {
    /// Reports an alternative that has too many.
    pub(super) fn is_small_enough(&mut self, alternative: &Shaped) -> bool {
        let symbols = alternative.shape.leaves.iter().filter_map(|leaf| leaf.symbols.first());
        let fits = self.occurrences_of(alternative.lhs, symbols) <= IN_ALTERNATIVE;
        if !fits {
            let message =
                format!("this alternative has more than {IN_ALTERNATIVE} attribute occurrences");
            self.grave_error(alternative.written.place, message)
                .note(WHAT_COUNTS)
                .help("move a part of it into a rule of its own");
        }
        fits
    }

    /// Adds productions to the grammar's count. Reports the first that are too many.
    pub(super) fn has_room(&mut self, lhs: SymbolId, variants: &[Variant], place: Place) -> bool {
        if self.occurrences > IN_GRAMMAR {
            return false;
        }
        let each = variants.iter().map(|variant| self.occurrences_of(lhs, &variant.rhs));
        self.occurrences += each.sum::<usize>();
        if self.occurrences > IN_GRAMMAR {
            let message = format!("this grammar has more than {IN_GRAMMAR} attribute occurrences");
            self.grave_error(place, message)
                .note(format!("{WHAT_COUNTS}, once `?`, `*` and choices are spelled out"))
                .help("move optional parts into rules of their own");
        }
        self.occurrences <= IN_GRAMMAR
    }

    fn occurrences_of<'s>(
        &self,
        lhs: SymbolId,
        rhs: impl IntoIterator<Item = &'s SymbolId>,
    ) -> usize {
        let count = |symbol: SymbolId| self.grammar.attributes_of[symbol].len();
        count(lhs) + rhs.into_iter().map(|&symbol| count(symbol)).sum::<usize>()
    }
}
