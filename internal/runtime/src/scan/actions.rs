//! What the actions do, payloads and callbacks apart.

use crate::base::ids::{Action, Kind};
use crate::position::change::Change;

pub struct Actions<'t> {
    /// The [`Kind`] of each action.
    pub kinds: &'t [u32],
    //# if mode_changes
    /// The mode change of each action; empty if none has one.
    pub changes: &'t [Change],
    //# end
    //# if batch
    /// Whether each action yields a variant, without a callback or a mode change.
    pub only_yields: &'t [bool],
    //# end
    //# if merge_errors
    pub merges_errors: bool,
    /// Whether each action has neither a variant nor a callback.
    pub is_silent: &'t [bool],
    //# end
    //# if empty_rules
    /// The action of each `""` rule.
    pub empty_rules: &'t [Action],
    /// Lists of indices into those, best first.
    pub choices: &'t [u8],
    //# end
    //# if eof
    /// The action of each mode's `eof` rule.
    pub at_end: &'t [Action],
    //# end
}

impl Actions<'_> {
    #[inline(always)]
    pub fn kind(&self, action: Action) -> Kind {
        self.kinds.get(action.0 as usize).map_or(Kind::ERROR, |&kind| Kind(kind))
    }
}
