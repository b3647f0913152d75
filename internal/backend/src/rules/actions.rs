//! Actions, which say what is done with a match. Rules that do the same thing share an action,
//! which lets the minimizer merge their states.

use std::collections::{HashMap, HashSet};

use crate::captures::{Captures, GroupTable};
use lexgen_base::id;
use lexgen_runtime::layout::change::Change;

id! {
    /// A kind of token. In Rust, a kind is a variant of the token enum, and the kinds are numbered
    /// in the order in which the rules first mention them.
    pub KindId
}

id! {
    /// An index into [`Actions`]. Each number after the last action means that the match goes to
    /// one of the lookups among the hashed keywords.
    pub ActionId
}

/// What comes of a match, unless a callback decides otherwise.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Yield {
    /// A token of this kind.
    Token(KindId),
    /// Nothing, since the text is skipped.
    Nothing,
    /// Nothing yet, since the text is kept as the beginning of the next token or error.
    KeptText,
    /// The same error as where no rule matches, but over the whole match.
    Unexpected,
    /// An error that the front end makes in a way of this rule's own.
    OwnError,
}

/// What the scanner does with a match.
pub struct Action {
    /// What comes of the match.
    pub yields: Yield,
    /// Whether the rule's pattern is `""`. The runtime records which of these empty rules have
    /// matched at the current offset, so each has an action of its own.
    pub is_empty: bool,
    /// The positions of the capture groups that fill the token's fields, if it has such fields.
    pub captures: Option<Captures>,
    /// The changes of mode, in order. At most `MOST_CHANGES` are pushes.
    pub changes: Vec<Change>,
    /// Whether the user's code runs on the match.
    pub has_callback: bool,
    /// Whether the front end has to tell this rule's matches from those of any other.
    pub is_distinct: bool,
}

impl Action {
    /// Returns an action that only yields `kind`, or only skips if `kind` is `None`.
    pub fn plain(kind: Option<KindId>) -> Self {
        let (yields, changes) = (kind.map_or(Yield::Nothing, Yield::Token), Vec::new());
        Self {
            yields,
            is_empty: false,
            captures: None,
            changes,
            has_callback: false,
            is_distinct: false,
        }
    }

    /// Returns the kind of token that the action yields, if it yields one.
    pub fn kind(&self) -> Option<KindId> {
        if let Yield::Token(kind) = self.yields { Some(kind) } else { None }
    }

    /// Whether the action yields a token for some text, and besides at most goes to a mode. A batch,
    /// which keeps no payloads, needs only tables for such an action.
    pub fn only_yields(&self) -> bool {
        let has_no_stack = matches!(self.changes[..], [] | [Change::Goto(_)]);
        self.kind().is_some() && !self.has_callback && !self.is_empty && has_no_stack
    }

    /// Whether a match leaves a trace in the cursor: a change of mode, kept text, or the record that a
    /// `""` rule has fired.
    pub fn changes_the_cursor(&self) -> bool {
        !self.changes.is_empty() || self.is_empty || self.yields == Yield::KeptText
    }

    /// Whether an error that is being merged can go on past a match: the match runs no callback,
    /// and gives no token and no error of its own.
    pub fn is_silent(&self) -> bool {
        !self.has_callback && !matches!(self.yields, Yield::Token(_) | Yield::OwnError)
    }

    /// Returns the table that finds the action's capture groups. There is none if the action has no
    /// groups, or if all their offsets are fixed.
    pub fn group_table(&self) -> Option<&GroupTable> {
        self.captures.as_ref()?.table.as_ref()
    }
}

/// The distinct actions of a rule set.
///
/// The *unit* actions come first. They only yield a kind without a payload, and perhaps go to a
/// mode. The action that only skips is next, and all other actions follow it. With this order, one
/// comparison tells a scanner that a match needs no more than tables.
pub struct Actions {
    /// The actions, indexed by [`ActionId`].
    pub all: Vec<Action>,
    /// The action that only skips.
    pub skip: ActionId,
    /// The actions that several rules may share, by their `yields` and `changes`.
    shared: HashMap<(Yield, Vec<Change>), ActionId>,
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
    /// a callback, an error of its own, captures or the pattern `""` is never shared, nor is one
    /// that is marked as distinct.
    pub fn add(&mut self, action: Action) -> ActionId {
        let fresh = ActionId::new(self.all.len());
        let has_code = action.has_callback || action.yields == Yield::OwnError;
        let id =
            match has_code || action.is_distinct || action.is_empty || action.captures.is_some() {
                true => fresh,
                false => {
                    *self.shared.entry((action.yields, action.changes.clone())).or_insert(fresh)
                }
            };
        if id == fresh {
            self.all.push(action);
        }
        id
    }

    /// Moves each action that would be a unit action but for one `goto` among the units, and returns
    /// the new number of every action. A unit action that is not `used` gives way to those of its
    /// kind, so that the numbers of the units tend to stay those of their kinds.
    pub(super) fn admit_gotos(&mut self, used: &HashSet<ActionId>) -> Vec<ActionId> {
        let mut gotos = HashMap::<_, Vec<_>>::new();
        for ((yields, changes), &id) in &self.shared {
            if let [Change::Goto(_)] = changes[..] {
                gotos.entry(*yields).or_default().push(id);
            }
        }
        let (mut order, mut is_placed) = (Vec::new(), vec![false; self.all.len()]);
        for (id, unit) in (0..self.skip.0).map(ActionId).zip(&self.all) {
            let mut of_kind = gotos.remove(&unit.yields).unwrap_or_default();
            of_kind.extend((of_kind.is_empty() || used.contains(&id)).then_some(id));
            of_kind.sort_unstable();
            of_kind.iter().for_each(|id| is_placed[id.index()] = true);
            order.append(&mut of_kind);
        }
        order.extend(
            (self.skip.0..self.all.len() as u32).map(ActionId).filter(|it| !is_placed[it.index()]),
        );

        let mut old: Vec<_> = std::mem::take(&mut self.all).into_iter().map(Some).collect();
        let mut numbers = vec![ActionId(0); old.len()];
        self.shared.clear();
        for id in order {
            numbers[id.index()] = old[id.index()].take().map_or(id, |action| self.add(action));
        }
        self.skip = numbers[self.skip.index()];
        numbers
    }

    /// Whether any action runs the user's code.
    pub fn has_callbacks(&self) -> bool {
        self.all.iter().any(|action| action.has_callback)
    }

    /// Whether any action keeps its text for the next token or error.
    pub fn keeps_text(&self) -> bool {
        self.all.iter().any(|action| action.yields == Yield::KeptText)
    }

    /// Whether any action changes the mode.
    pub fn changes_modes(&self) -> bool {
        self.all.iter().any(|action| !action.changes.is_empty())
    }
}
