//! The rest of a token that the generated code has begun.

use super::layout::LONG_OVERRUN;
use super::rows::Tables;
use crate::runtime::base::ids::{Action, State};

impl Tables<'_> {
    /// Runs on from `state` for as long as there are edges, for the token that began at `start`.
    /// Gives `Action::NONE` where that does not settle the matter.
    #[inline(always)]
    pub(crate) fn walk(
        &self,
        mut state: State,
        bytes: &[u8],
        start: usize,
        mut pos: usize,
    ) -> (Action, usize) {
        while let Some((class, end)) = self.read(&mut &*bytes, pos) {
            let Some(next) = self.step(state, class) else { break };
            (state, pos) = (next, end);
        }
        let mut action = self.action(state);
        //# if guards
        if let Some(guard) = self.guard(state) {
            // One that reads far is left to `longest`, which remembers it.
            action =
                self.decide(guard, &mut &*bytes, pos, pos + LONG_OVERRUN).unwrap_or(Action::NONE);
        }
        //# end
        //# if keywords
        action = self.keywords.resolve(action, bytes, start, pos);
        //# end
        (action, pos)
    }
}
