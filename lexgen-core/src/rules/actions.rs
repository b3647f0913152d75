//! What is done with a match. Rules that do the same share an action, and so can share states.

use std::collections::HashMap;

use super::variants::{Variant, VariantId};
use crate::pattern::captures::Captures;
use crate::runtime::position::change::Change;
use crate::syntax::ast::Callback;
use lexgen_base::id;

id! {
    /// An index into [`Actions`]. The numbers after the last one stand for sets of keywords.
    pub(crate) ActionId
}

pub(crate) struct Action {
    /// `None` skips the text, or keeps it for the next item.
    pub(crate) variant: Option<VariantId>,
    pub(crate) keeps: bool,
    /// Whether its rule is `""`. The runtime tells those apart, so it shares no action.
    pub(crate) is_empty: bool,
    /// Where its fields come from, if from groups.
    pub(crate) captures: Option<Captures>,
    pub(crate) change: Change,
    pub(crate) callback: Option<Callback>,
}

impl Action {
    /// Yields `variant`, or skips, and does no more.
    pub(super) fn plain(variant: Option<VariantId>) -> Self {
        Self {
            variant,
            keeps: false,
            is_empty: false,
            captures: None,
            change: Change::Stay,
            callback: None,
        }
    }
}

/// First come the actions that only yield a variant without a payload, then the one that only
/// skips, then the rest. One comparison so picks out the commonest, and needs no branch to tell
/// them apart.
pub(crate) struct Actions {
    pub(crate) all: Vec<Action>,
    pub(crate) skip: ActionId,
    shared: HashMap<(Option<VariantId>, bool, Change), ActionId>,
}

impl Actions {
    pub(super) fn new(variants: &[Variant]) -> Self {
        let mut actions = Self { all: Vec::new(), skip: ActionId(0), shared: HashMap::new() };
        let is_unit =
            |variant: &Variant| variant.fields.is_empty() && variant.conditions.is_empty();
        for (index, _) in variants.iter().enumerate().filter(|(_, variant)| is_unit(variant)) {
            actions.add(Action::plain(Some(VariantId::new(index))));
        }
        actions.skip = actions.add(Action::plain(None));
        actions
    }

    pub(super) fn add(&mut self, action: Action) -> ActionId {
        let fresh = ActionId::new(self.all.len());
        let id = match action.callback.is_some() || action.is_empty || action.captures.is_some() {
            true => fresh,
            false => {
                *self.shared.entry((action.variant, action.keeps, action.change)).or_insert(fresh)
            }
        };
        if id == fresh {
            self.all.push(action);
        }
        id
    }

    pub(crate) fn has_callbacks(&self) -> bool {
        self.all.iter().any(|action| action.callback.is_some())
    }

    pub(crate) fn keeps_text(&self) -> bool {
        self.all.iter().any(|action| action.keeps)
    }

    pub(crate) fn changes_modes(&self) -> bool {
        self.all.iter().any(|action| action.change != Change::Stay)
    }
}
