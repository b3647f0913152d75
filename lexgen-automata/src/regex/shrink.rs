//! Replaces the plain parts of a regex by their minimal DFAs.
//!
//! A construction that must keep more than the language, such as which rules match or which anchors
//! hold, cannot prune its subsets. But each part that is only a set of strings can be minimized first.

use std::rc::Rc;

use super::expr::{Expr, ExprKind};
use super::thompson::Thompson;
use crate::{Alphabet, Error, Nfa, Options, Tag};

impl Expr {
    /// Returns the Thompson NFA of a [plain](Self::is_plain) regex.
    pub(crate) fn to_nfa(&self, alphabet: &Alphabet, options: &Options) -> Result<Nfa, Error> {
        let mut thompson = Thompson::new(alphabet.clone(), options);
        let end = thompson.nfa.add_state();
        let start = thompson.compile(self, end)?;
        thompson.nfa.mark_initial(start);
        thompson.nfa.mark_final(end, Tag(0));
        Ok(thompson.nfa.build())
    }

    /// Returns a [plain](Self::is_plain) regex as its minimal DFA.
    ///
    /// # Errors
    ///
    /// Fails if that exceeds a limit.
    pub fn minimized(&self, alphabet: &Alphabet, options: &Options) -> Result<Rc<Self>, Error> {
        Ok(Self::automaton(&self.to_nfa(alphabet, options)?.minimal_dfa(options)?))
    }

    /// Returns the regex with each greatest plain part [minimized](Self::minimized), where that succeeds
    /// and gives few states. The regex must not be [ordered](Self::is_ordered), since a DFA has no preferences.
    pub(super) fn with_minimal_parts(
        self: &Rc<Self>,
        alphabet: &Alphabet,
        options: &Options,
    ) -> Rc<Self> {
        /// How many times its own size the DFA of a part may have. A larger one would not help the whole.
        const MOST_GROWTH: usize = 64;
        let joined = |run: &[Rc<Self>]| match run {
            [only] => only.with_minimal_parts(alphabet, options),
            _ => Self::new(ExprKind::Concat(run.into())).with_minimal_parts(alphabet, options),
        };
        self.rewritten(&mut |part| match &part.kind {
            _ if part.is_plain() => {
                let few = options.within_states(part.size.saturating_mul(MOST_GROWTH));
                Some(part.minimized(alphabet, &few).unwrap_or_else(|_| part.clone()))
            }
            ExprKind::Concat(parts) => {
                let runs = parts.chunk_by(|a, b| a.is_plain() && b.is_plain());
                Some(Self::new(ExprKind::Concat(runs.map(joined).collect())))
            }
            _ => None,
        })
    }
}
