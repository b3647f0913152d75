//! The rest of a token that the generated code has begun.

use super::layout::LONG_OVERRUN;
use super::rows::Tables;
use crate::base::ids::{Action, State, UNSETTLED};

impl Tables<'_> {
    /// Runs on from `state` for as long as there are edges, for the token that began at `start`.
    /// Gives [`UNSETTLED`] where that does not settle the matter.
    #[inline(always)]
    pub fn walk(
        &self,
        mut state: State,
        bytes: &[u8],
        start: usize,
        mut pos: usize,
    ) -> (Action, usize) {
        //# if trie
        // Beyond ASCII, one class mostly follows itself, and its edge need not be looked up again.
        let mut looping = None;
        while let Some((class, length)) = self.trie.as_ref().and_then(|it| it.read(&bytes[pos..])) {
            if looping != Some(class.0) {
                let Some(next) = self.step(state, class) else { break };
                (looping, state) = (if next == state { Some(class.0) } else { None }, next);
            }
            pos += length;
        }
        //# end
        while let Some((class, end)) = self.read(&mut &*bytes, pos) {
            let Some(next) = self.step(state, class) else { break };
            (state, pos) = (next, end);
        }
        let action = self.action(state);
        //# if guards
        // A guard that reads far is left to `longest`, which remembers it.
        let decide = |guard| self.decide(guard, &mut &*bytes, pos, pos + LONG_OVERRUN);
        let action = self.guard(state).map_or(action, |it| decide(it).unwrap_or(Action::NONE));
        //# end
        //# if keywords
        //# if ascii_keywords
        //| // No keyword starts beyond ASCII, so such a name needs no lookup.
        //| let set = action.0.wrapping_sub(self.keywords.first_set.0);
        //| if set < self.keywords.sets && bytes[start] >= 0x80 {
        //|     return (self.keywords.action(set as usize), pos);
        //| }
        //# end
        let action = self.keywords.resolve(action, bytes, start, pos);
        //# end
        if action == Action::NONE { UNSETTLED } else { (action, pos) }
    }
}
