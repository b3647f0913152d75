//! What is done with a match. Rules that do the same share an action, and so can share states.

use std::collections::HashMap;

use crate::captures::{Captures, GroupTable};
use lexgen_base::id;
use lexgen_runtime::layout::change::Change;

id! {
    /// A kind of token. In Rust it is a variant of the enum, counted in the order of first mention.
    pub KindId
}

id! {
    /// An index into [`Actions`]. The numbers after the last action stand for sets of keywords.
    pub ActionId
}

/// What the scanner does with a match.
pub struct Action {
    /// The kind of token that it yields. Without one, the text is skipped or kept.
    pub kind: Option<KindId>,
    /// Whether the text is kept, to become the beginning of the next item.
    pub keeps: bool,
    /// Whether the rule is `""`. The runtime notes which empty rules have fired, so each has its own action.
    pub is_empty: bool,
    /// Where the groups lie that fill the token's fields, if groups do.
    pub captures: Option<Captures>,
    /// The change of mode.
    pub change: Change,
    /// Whether the user's code runs on the match.
    pub has_callback: bool,
}

impl Action {
    /// The action that yields `kind`, or skips, and does no more.
    pub fn plain(kind: Option<KindId>) -> Self {
        let (captures, change) = (None, Change::Stay);
        Self { kind, keeps: false, is_empty: false, captures, change, has_callback: false }
    }

    /// The table that finds its groups, unless it has none or their offsets are fixed.
    pub fn group_table(&self) -> Option<&GroupTable> {
        self.captures.as_ref()?.table.as_ref()
    }
}

/// The distinct actions of a rule set.
///
/// First come the *unit* actions, which only yield a kind without a payload. Then comes the one that
/// only skips, and then the rest. So one comparison tells a scanner that a match needs no more work.
pub struct Actions {
    /// Each action at its index.
    pub all: Vec<Action>,
    /// The action that only skips.
    pub skip: ActionId,
    shared: HashMap<(Option<KindId>, bool, Change), ActionId>,
}

impl Actions {
    /// Starts with a unit action for each of these kinds, and the action that skips.
    pub fn new(units: impl IntoIterator<Item = KindId>) -> Self {
        let mut actions = Self { all: Vec::new(), skip: ActionId(0), shared: HashMap::new() };
        for kind in units {
            actions.add(Action::plain(Some(kind)));
        }
        actions.skip = actions.add(Action::plain(None));
        actions
    }

    /// Returns the index of an equal action if `action` can be shared, and otherwise adds it.
    pub fn add(&mut self, action: Action) -> ActionId {
        let fresh = ActionId::new(self.all.len());
        let id = match action.has_callback || action.is_empty || action.captures.is_some() {
            true => fresh,
            false => {
                *self.shared.entry((action.kind, action.keeps, action.change)).or_insert(fresh)
            }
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

    /// Whether any action keeps its text for the next item.
    pub fn keeps_text(&self) -> bool {
        self.all.iter().any(|action| action.keeps)
    }

    /// Whether any action changes the mode.
    pub fn changes_modes(&self) -> bool {
        self.all.iter().any(|action| action.change != Change::Stay)
    }
}
