//! Actions, which say what is done with a match. Rules that do the same thing share an action,
//! which lets the minimizer merge their states.

use std::collections::HashMap;

use crate::captures::{Captures, GroupTable};
use lexgen_base::id;
use lexgen_runtime::layout::change::Change;

id! {
    /// A kind of token. In Rust, a kind is a variant of the token enum, and the kinds are numbered
    /// in the order in which the rules first mention them.
    pub KindId
}

id! {
    /// An index into [`Actions`]. Each number after the last action means that the match must be
    /// looked up in one of the sets of hashed keywords.
    pub ActionId
}

/// What the scanner does with a match.
pub struct Action {
    /// The kind of token that the action yields. If there is none, the text is skipped or kept.
    pub kind: Option<KindId>,
    /// Whether the text is kept, to become the beginning of the next token or error.
    pub keeps: bool,
    /// Whether the rule's pattern is `""`. The runtime records which of these empty rules have
    /// matched at the current offset, so each has an action of its own.
    pub is_empty: bool,
    /// The positions of the capture groups that fill the token's fields, if it has such fields.
    pub captures: Option<Captures>,
    /// The changes of mode, in order. None is a `Stay` or a `Sequence`, and at most `MOST_CHANGES`
    /// are pushes.
    pub changes: Vec<Change>,
    /// Whether the user's code runs on the match.
    pub has_callback: bool,
}

impl Action {
    /// Returns an action that only yields `kind`, or only skips if `kind` is `None`.
    pub fn plain(kind: Option<KindId>) -> Self {
        let (captures, changes) = (None, Vec::new());
        Self { kind, keeps: false, is_empty: false, captures, changes, has_callback: false }
    }

    /// Returns the table that finds the action's capture groups. There is none if the action has no
    /// groups, or if all their offsets are fixed.
    pub fn group_table(&self) -> Option<&GroupTable> {
        self.captures.as_ref()?.table.as_ref()
    }
}

/// The distinct actions of a rule set.
///
/// The *unit* actions come first. They only yield a kind without a payload. The action that only
/// skips is next, and all other actions follow it. With this order, one comparison tells a scanner
/// that a match needs no more work.
pub struct Actions {
    /// The actions, indexed by [`ActionId`].
    pub all: Vec<Action>,
    /// The action that only skips.
    pub skip: ActionId,
    /// The actions that several rules may share, by their `kind`, `keeps` and `change`.
    shared: HashMap<(Option<KindId>, bool, Vec<Change>), ActionId>,
}

impl Actions {
    /// Creates a list with an action for each kind in `units` that only yields that kind, and then
    /// the action that skips.
    pub fn new(units: impl IntoIterator<Item = KindId>) -> Self {
        let mut actions = Self { all: Vec::new(), skip: ActionId(0), shared: HashMap::new() };
        for kind in units {
            actions.add(Action::plain(Some(kind)));
        }
        actions.skip = actions.add(Action::plain(None));
        actions
    }

    /// Adds `action` and returns its index, or returns the index of an equal action. An action with
    /// a callback, with captures or of a rule with the pattern `""` is never shared, and so is
    /// always added.
    pub fn add(&mut self, action: Action) -> ActionId {
        let fresh = ActionId::new(self.all.len());
        let id = match action.has_callback || action.is_empty || action.captures.is_some() {
            true => fresh,
            false => *self
                .shared
                .entry((action.kind, action.keeps, action.changes.clone()))
                .or_insert(fresh),
        };
        if id == fresh {
            self.all.push(action);
        }
        id
    }

    /// Whether any action runs the user's code.
    pub fn has_callbacks(&self) -> bool {
        self.all.iter().any(|action| action.has_callback)
    }

    /// Whether any action keeps its text for the next token or error.
    pub fn keeps_text(&self) -> bool {
        self.all.iter().any(|action| action.keeps)
    }

    /// Whether any action changes the mode.
    pub fn changes_modes(&self) -> bool {
        self.all.iter().any(|action| !action.changes.is_empty())
    }
}
