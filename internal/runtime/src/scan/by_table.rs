//! The table as the fallback of the generated code.

use super::grammar::{Fallback, Grammar};
use crate::base::text::{Search, Text};
use crate::layout::ids::Action;
use crate::table::longest::{Scan, longest_match};
use crate::table::optional::FailureMemo;
use crate::table::rows::Table;

/// A failure memo of up to this many bytes is copied out and back around a search. That costs less
/// than to pass its address, which would keep the lexer out of registers.
const LARGEST_COPIED_MEMO: usize = 160;

/// Scans by the transition table. It keeps the failure memo `M`, which records where earlier scans
/// read ahead in vain, from one scan to the next.
#[derive(Clone, Default)]
pub struct ByTable<M>(M);

impl<G: Grammar + Table<Memo = M>, M: FailureMemo> Fallback<G> for ByTable<M> {
    type Scan = Scan<G>;

    /// The generated code does not consult the memo of failed scans, and so would read the same
    /// text in vain again.
    #[inline(always)]
    fn allows_code(&self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    fn search(
        &mut self,
        grammar: &G,
        text: Text<'_>,
        search: Search,
        suspension: Option<&mut Option<Scan<G>>>,
    ) -> (Action, usize) {
        if size_of::<M>() > LARGEST_COPIED_MEMO {
            return longest_match(grammar, text, search, &mut self.0, suspension);
        }
        // A lexer can live in registers only if no call gets the address of any part of it.
        let mut memo = self.0.clone();
        let found = longest_match(grammar, text, search, &mut memo, suspension);
        self.0 = memo;
        found
    }
}
