//! Chooses the sets of bytes by which text is cut into segments, so that most segments are tokens.

use lexgen_automata::DfaStateId;
use lexgen_runtime::layout::segments::{Cuts, SEGMENT_KEY_BYTES};

use crate::code::byte_set::ByteSet;
use crate::code::plan::blanks::{blanks, can_be_dropped};
use crate::code::plan::graph::Graph;
use crate::rules::ActionId;

/// The bytes that may enclose strings, the preferred one first.
const QUOTES: [u8; 2] = [b'"', b'\''];
/// The most bytes in an operator that is kept in one segment.
const LONGEST_OPERATOR: usize = 4;
/// A state with edges on more bytes than this is taken to be inside a string or a comment.
const MOST_BYTES_AFTER_OPERATOR: u32 = 40;

/// How the text of one mode is cut.
pub(super) struct Cutting {
    pub(super) sets: Cuts<ByteSet>,
    /// Whether the mode skips blanks, so that they need not become segments.
    pub(super) drops_blanks: bool,
    /// The state inside a long name, if the mode has a rule for names.
    pub(super) in_name: Option<DfaStateId>,
}

impl Cutting {
    /// Chooses the sets for the mode that has these `starts`. `skip` is the action that only skips.
    pub(super) fn new(graph: &Graph<'_>, starts: &[DfaStateId], skip: ActionId) -> Self {
        // The last start state is that after an ordinary character.
        let chooser = Chooser { graph, start: starts[starts.len() - 1] };
        let dropped = dropped_bytes(graph, starts, skip);
        let digit = ByteSet::of_ascii(u8::is_ascii_digit).without(dropped);
        let graphic = ByteSet::of_ascii(u8::is_ascii_graphic).without(dropped);
        let in_name = chooser.in_name();
        let name = chooser.looping(in_name).intersection(graphic);
        let word = match name.is_empty() {
            true => ByteSet::of_ascii(u8::is_ascii_alphabetic).intersection(graphic),
            false if name.covers(digit) => name,
            false => name.without(digit),
        };
        let white_space = ByteSet::of_ascii(|byte| b" \t\n\r".contains(byte));
        let blank = match dropped.is_empty() {
            true => chooser.looping(chooser.after_run_of(b' ')).intersection(white_space),
            false => dropped,
        };
        let line_end = ByteSet::of_ascii(|byte| b"\n\r".contains(byte)).without(blank);
        let mut free = ByteSet::of_ascii(u8::is_ascii_punctuation).without(word).without(blank);
        let (quote, special) = chooser.quote(free).unwrap_or_default();
        free = free.without(quote);
        // A quote seldom belongs to an operator, and often follows one.
        let quotes = ByteSet::of_ascii(|byte| QUOTES.contains(byte));
        let (left, right) = chooser.operators(free.without(quotes).union(line_end));
        let sigil = chooser.sigils(free.without(left).without(right), word);
        let sets = Cuts { word, digit, blank, line_end, left, right, sigil, quote, special };
        Self { sets, drops_blanks: !dropped.is_empty(), in_name }
    }

    /// Whether a segment that is no string can begin with as much of `text` as a key holds.
    pub(super) fn can_start_segment(&self, text: &[u8]) -> bool {
        let (first, rest) = (text[0], self.bytes_after(text[0]));
        let is_in_key = |&byte: &u8| rest.contains(byte);
        first.is_ascii()
            && !self.sets.quote.contains(first)
            && text[1..].iter().take(SEGMENT_KEY_BYTES - 1).all(is_in_key)
    }

    /// Returns the bytes that never follow a segment which starts with `first` and ends with `last`,
    /// since they would be part of it.
    pub(super) fn never_after(&self, first: u8, last: u8) -> ByteSet {
        let left = self.sets.left;
        if left.contains(first) && !left.contains(last) {
            ByteSet::default()
        } else {
            self.bytes_after(first)
        }
    }

    /// Returns the bytes that may follow `first` in a segment that starts with it and is no string.
    pub(super) fn bytes_after(&self, first: u8) -> ByteSet {
        let Cuts { word, digit, blank, line_end, left, right, sigil, .. } = self.sets;
        let right = if line_end.contains(first) {
            right.intersection(line_end)
        } else {
            right.without(line_end)
        };
        let groups = [(digit, digit), (word, word), (sigil, word), (blank, blank), (left, right)];
        groups.iter().find(|group| group.0.contains(first)).map_or_else(ByteSet::default, |it| it.1)
    }
}

/// Returns the bytes that can be dropped before any token. Besides the blanks of the generated code,
/// these may be other white space that has a rule of its own.
fn dropped_bytes(graph: &Graph<'_>, starts: &[DfaStateId], skip: ActionId) -> ByteSet {
    let machine = graph.machine;
    let blanks = blanks(graph, starts, skip).map_or_else(ByteSet::default, |run| run.bytes);
    let is_skipped = |&byte: &u8| {
        byte <= b' '
            && machine.dfa.next(starts[0], byte).and_then(|it| machine.action(it)) == Some(skip)
    };
    let all = ByteSet::of_ascii(is_skipped).union(blanks);
    if can_be_dropped(graph, starts, all, skip) { all } else { blanks }
}

/// Looks for the usual shapes of tokens, from one start state.
struct Chooser<'a> {
    graph: &'a Graph<'a>,
    start: DfaStateId,
}

impl Chooser<'_> {
    fn next(&self, state: DfaStateId, byte: u8) -> Option<DfaStateId> {
        self.graph.machine.dfa.next(state, byte)
    }

    /// Returns the state after a long run of `byte`, if a token can end there.
    fn after_run_of(&self, byte: u8) -> Option<DfaStateId> {
        let state = (0..8).try_fold(self.start, |state, _| self.next(state, byte));
        state.filter(|&state| self.graph.machine.may_accept(state))
    }

    /// Returns the bytes on which `state` loops.
    fn looping(&self, state: Option<DfaStateId>) -> ByteSet {
        state.map_or_else(ByteSet::default, |state| self.graph.bytes_to(state, state))
    }

    /// Returns the state that loops on most bytes, among those of tokens that start with a letter.
    fn in_name(&self) -> Option<DfaStateId> {
        let states =
            (b'A'..=b'Z').chain(b'a'..=b'z').filter_map(|letter| self.after_run_of(letter));
        states.max_by_key(|&state| self.looping(Some(state)).len())
    }

    /// Returns a quote among the `free` bytes that encloses strings, and the ASCII bytes that are
    /// special inside those.
    fn quote(&self, free: ByteSet) -> Option<(ByteSet, ByteSet)> {
        QUOTES.into_iter().filter(|&quote| free.contains(quote)).find_map(|quote| {
            let opened = self.next(self.start, quote)?;
            let inside = (0..8).try_fold(opened, |state, _| self.next(state, b'x'))?;
            let plain =
                self.graph.bytes_to(inside, inside).intersection(self.graph.bytes_from(opened));
            let is_string = plain.covers(ByteSet::HIGH)
                && self
                    .graph
                    .machine
                    .may_accept(self.next(inside, quote).filter(|&it| it != inside)?);
            let quote = ByteSet::default().with(quote);
            is_string.then(|| (quote, ByteSet::ASCII.without(plain).without(quote)))
        })
    }

    /// Returns the `free` bytes that stand before another in some operator, and those that stand
    /// after another.
    fn operators(&self, free: ByteSet) -> (ByteSet, ByteSet) {
        let (mut left, mut right) = (ByteSet::default(), ByteSet::default());
        // Each state comes with one text that leads to it, which bounds the search.
        let mut level = vec![(self.start, Vec::new())];
        for _ in 0..LONGEST_OPERATOR {
            let mut longer: Vec<(DfaStateId, Vec<u8>)> = Vec::new();
            for (state, text) in &level {
                for byte in free.bytes() {
                    let Some(next) = self.next(*state, byte) else { continue };
                    if self.graph.bytes_from(next).len() > MOST_BYTES_AFTER_OPERATOR {
                        continue;
                    }
                    let text = [text, &[byte][..]].concat();
                    for pair in text.windows(2).filter(|_| self.graph.machine.may_accept(next)) {
                        (left, right) = (left.with(pair[0]), right.with(pair[1]));
                    }
                    if text.len() == 1 || longer.iter().all(|it| it.0 != next) {
                        longer.push((next, text));
                    }
                }
            }
            level = longer;
        }
        (left, right)
    }

    /// Returns the `free` bytes after which a token can go on with a letter of `word`. One that is a
    /// token by itself counts only if most letters can follow it.
    fn sigils(&self, free: ByteSet, word: ByteSet) -> ByteSet {
        let letters = word.intersection(ByteSet::of_ascii(u8::is_ascii_alphabetic));
        let takes_words = |state| {
            let count = self.graph.bytes_from(state).intersection(letters).len();
            count > if self.graph.machine.may_accept(state) { letters.len() / 3 } else { 0 }
        };
        ByteSet::of_ascii(|&byte| {
            free.contains(byte) && self.next(self.start, byte).is_some_and(takes_words)
        })
    }
}
