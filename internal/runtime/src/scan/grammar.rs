//! What a scanner tells the runtime about its rules.

use super::actions::Actions;
use super::code::Code;
use super::cursor::Cursor;
use crate::base::text::{Goal, Search, Text};
use crate::layout::ids::Action;
use crate::position::modes::Pushes;

/// A set of rules. Each of its types is `()` where the rules need no such part.
pub trait Grammar: Code + Sized {
    /// What scans where the generated code cannot.
    type Fallback: Fallback<Self>;
    /// The mode stack.
    type Pushes: Pushes;
    /// What earlier matches have left for the next token, such as text that a `..` rule kept.
    type Pending: Pending;
    /// What `unpeek` goes back to.
    type Checkpoint: Clone + Default;

    /// What the actions do.
    fn actions(&self) -> Actions<'_>;
}

/// Where a stream keeps a scan that waits for more input. Other ways to scan pass `None`.
pub type Suspension<'a, G> =
    Option<&'a mut Option<<<G as Grammar>::Fallback as Fallback<G>>::Scan>>;

/// What scans where the generated code cannot. See `scan/by_table.rs`.
pub trait Fallback<G: Grammar>: Clone + Default {
    /// The state of a scan that waits for more input.
    type Scan;

    /// Whether the generated code may be tried for the next token.
    #[inline(always)]
    fn allows_code(&self) -> bool {
        true
    }

    /// Notes that a match ends at `end`. It is called for each match, whether the code or a search found it.
    #[inline(always)]
    fn note_match(&mut self, _grammar: &G, _text: Text<'_>, _end: usize) {}

    /// Drops what earlier scans have learned about the text ahead.
    #[inline(always)]
    fn forget(&mut self) {
        *self = Self::default();
    }

    /// The action and the end of the match that `search` asks for.
    fn search(
        &mut self,
        grammar: &G,
        text: Text<'_>,
        search: Search,
        suspension: Option<&mut Option<Self::Scan>>,
    ) -> (Action, usize);
}

/// A scanner needs no table if its input is whole and its code finds every match. What that code
/// leaves over is an error near the end of the input.
impl<G: Grammar> Fallback<G> for () {
    type Scan = ();

    #[inline(always)]
    fn search(
        &mut self,
        grammar: &G,
        text: Text<'_>,
        Search { start, .. }: Search,
        _suspension: Option<&mut Option<()>>,
    ) -> (Action, usize) {
        (Action::NONE, grammar.encoding().symbol_end(text.bytes, start))
    }
}

/// What earlier matches have left for the next *item*, which is a token or an error: text that `..`
/// rules kept, or an error that may grow. See `scan/compose.rs`.
pub trait Pending: Clone + Default {
    /// Moves `cursor` to its next token or error, by calling `advance` for each match in that.
    #[inline(always)]
    fn compose<G: Grammar<Pending = Self>>(
        cursor: &mut Cursor<G>,
        _grammar: &G,
        mut advance: impl FnMut(&mut Cursor<G>) -> Action,
    ) -> Action {
        advance(cursor)
    }

    /// The action of the `""` rule that fires at `start`; or `NONE`, or `STARVED`.
    #[inline(always)]
    fn empty_match<G: Grammar<Pending = Self>>(
        _cursor: &mut Cursor<G>,
        _grammar: &G,
        _text_and_start: (Text<'_>, usize),
        _suspension: Suspension<'_, G>,
    ) -> Action {
        Action::NONE
    }

    /// Notes that `action` was taken for the text at `span`, or else that its change of mode
    /// failed.
    #[inline(always)]
    fn note(
        &mut self,
        _actions: &Actions<'_>,
        _action: Action,
        _span: (usize, usize),
        _is_taken: bool,
    ) {
    }

    /// Keeps the text from `start` for the next token, or keeps none.
    #[inline(always)]
    fn keep_from(&mut self, _start: Option<usize>) {}

    /// What the next scan by the table has to find.
    #[inline(always)]
    fn goal(&self) -> Goal {
        Goal::LongestMatch
    }

    /// Where the next token or error starts, if earlier matches have begun it already.
    #[inline(always)]
    fn item_start(&self) -> Option<usize> {
        None
    }

    /// How many bytes at the start of the last token or error came from earlier `..` matches.
    #[inline(always)]
    fn kept_length(&self) -> usize {
        0
    }
}

impl Pending for () {}
