//! The surroundings of a match: the kind of character on either side of it, and the markers, extra
//! symbols beyond all characters that stand for those surroundings in an automaton.
//!
//! See the note on context as a regular language, in [`frame`](super::frame).

use std::sync::OnceLock;

use regex_syntax::hir::Look;

use super::expr::is_unicode_word;
use super::parse;
use crate::{Alphabet, Dfa, DfaStateId, NfaBuilder, NfaStateId, SymbolSet, Tag};

/// Markers: extra symbols that an automaton reads to learn of a position, such as the end of a
/// token. They are numbered above all characters, so that no text can contain them.
pub mod marker {
    use regex_syntax::hir::Look;

    use super::Context;
    use crate::regex::lookahead::LookaheadId;
    use crate::{Symbol, SymbolSet};

    /// The marker between a token and the text that follows it.
    pub const TOKEN_END: Symbol = Symbol(0x11_0000);
    /// The marker for the end of the input.
    pub const INPUT_END: Symbol = Symbol(0x11_0001);
    /// The marker between a token and its trailing context (text that must follow the token but is
    /// not part of it), where the automaton reads both before `TOKEN_END`.
    pub const SPLIT: Symbol = Symbol(0x11_0002);
    const FIRST_CONTEXT: u32 = 0x11_0010;
    const FIRST_ANCHOR: u32 = 0x11_0020;
    /// The first symbol that no `Framed` automaton (a regex's matches with their surroundings)
    /// uses. Code that embeds such automata may use this symbol and all later ones as markers of
    /// its own.
    pub const FIRST_FREE: u32 = 0x11_0040;
    const FIRST_LOOKAHEAD: u32 = 1 << 30;

    /// Returns the marker symbol which says that the character before the match is of the kind
    /// `context`.
    pub fn context(context: Context) -> Symbol {
        Symbol(FIRST_CONTEXT + context as u32)
    }

    /// Returns the set of the marker symbols for all kinds of character that can precede a match.
    pub fn any_context() -> SymbolSet {
        Context::ALL.map(context).into_iter().collect()
    }

    /// Returns the marker that stands for the anchor `look` in a Thompson NFA.
    pub(crate) fn anchor(look: Look) -> Symbol {
        Symbol(FIRST_ANCHOR + look.as_repr().trailing_zeros())
    }

    /// Returns the marker that stands for `lookahead` in a Thompson NFA.
    pub(crate) fn lookahead(lookahead: LookaheadId) -> Symbol {
        Symbol(FIRST_LOOKAHEAD + lookahead.0)
    }

    /// Returns the lookahead that `symbol` marks, or `None` if it marks no lookahead.
    pub fn as_lookahead(symbol: u32) -> Option<LookaheadId> {
        symbol.checked_sub(FIRST_LOOKAHEAD).map(LookaheadId)
    }

    /// Returns the marker symbol for the start or end of a named regex group. The `n`th group of
    /// `Thompson::marked_groups` starts at the boundary `2n` and ends at `2n + 1`. No `Framed`
    /// automaton has these markers.
    pub(crate) fn boundary(index: usize) -> Symbol {
        Symbol::new(FIRST_FREE as usize + index)
    }

    /// Returns the index of the start or end of a regex group that `symbol` marks, as passed to
    /// `boundary`, or `None` if it marks no group.
    pub fn as_boundary(symbol: u32) -> Option<usize> {
        (FIRST_FREE..FIRST_LOOKAHEAD).contains(&symbol).then(|| (symbol - FIRST_FREE) as usize)
    }

    /// Returns the anchor that `symbol` marks, or `None` if it marks no anchor.
    pub fn as_anchor(symbol: u32) -> Option<Look> {
        Look::from_repr(1u32.checked_shl(symbol.checked_sub(FIRST_ANCHOR)?)?)
    }
}

/// The kind of character on one side of a position, which is all that an anchor can ask about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Context {
    /// No character, because the input begins or ends at the position.
    Edge,
    /// The character `\n`.
    LineFeed,
    /// The character `\r`.
    Return,
    /// An ASCII letter, an ASCII digit or `_`.
    AsciiWord,
    /// A word character beyond ASCII.
    Word,
    /// Any other character.
    Other,
}

impl Context {
    /// All contexts, in the order of their discriminants.
    pub const ALL: [Self; 6] =
        [Self::Edge, Self::LineFeed, Self::Return, Self::AsciiWord, Self::Word, Self::Other];

    /// Partitions the symbols of `alphabet` by their kind of character. `Edge` has no symbols and
    /// is left out. Unless `unicode_words` is set, `Word` is left out too, and its characters count
    /// as `Other`.
    pub fn split(alphabet: &Alphabet, unicode_words: bool) -> Vec<(Self, SymbolSet)> {
        let ascii_word = ('0'..='9').chain('A'..='Z').chain('a'..='z').chain(['_']).collect();
        let mut parts = vec![
            (Self::LineFeed, SymbolSet::single('\n'.into())),
            (Self::Return, SymbolSet::single('\r'.into())),
            (Self::AsciiWord, ascii_word),
        ];
        if unicode_words {
            parts.push((Self::Word, wide_word_characters().clone()));
        }
        let named = SymbolSet::union_of(parts.iter().map(|part| &part.1));
        parts.push((Self::Other, alphabet.symbols().without(&named)));
        parts
    }
}

/// Returns whether the anchor `look` holds between characters of the kinds `before` and `after`.
pub fn holds(look: Look, before: Context, after: Context) -> bool {
    use Context::*;
    let is_word = |side| side == AsciiWord || (side == Word && is_unicode_word(look));
    let at_line_edge =
        |side| matches!(side, Edge | LineFeed | Return) && (before, after) != (Return, LineFeed);
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => at_line_edge(before),
        Look::EndCRLF => at_line_edge(after),
        Look::WordAscii | Look::WordUnicode => is_word(before) != is_word(after),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => is_word(before) == is_word(after),
        Look::WordStartAscii | Look::WordStartUnicode => !is_word(before) && is_word(after),
        Look::WordEndAscii | Look::WordEndUnicode => is_word(before) && !is_word(after),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !is_word(before),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word(after),
    }
}

/// Returns the characters beyond ASCII that `\w` matches.
pub fn wide_word_characters() -> &'static SymbolSet {
    static SET: OnceLock<SymbolSet> = OnceLock::new();
    SET.get_or_init(|| parse::known_class(r"[\w--[:ascii:]]"))
}

/// Adds and returns a state that accepts any text followed by `INPUT_END`, with `tag`.
pub fn add_anything(nfa: &mut NfaBuilder, tag: Tag) -> NfaStateId {
    let (anything, end) = (nfa.add_state(), nfa.add_state());
    nfa.add_edges(anything, &nfa.alphabet().symbols(), anything);
    nfa.add_edge(anything, marker::INPUT_END, end);
    nfa.mark_final(end, tag);
    anything
}

/// Returns whether `state` accepts any text followed by `INPUT_END`, as the state that
/// [`add_anything`] adds does.
pub fn accepts_anything(dfa: &Dfa, state: DfaStateId) -> bool {
    let loops = |(set, target): &(SymbolSet, DfaStateId)| {
        *target == state && *set == dfa.alphabet.symbols()
    };
    dfa.next(state, marker::INPUT_END).is_some() && dfa.edges(state).iter().any(loops)
}
