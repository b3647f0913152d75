//! What lies around a match: the character on either side, and the marker symbols that spell it.
//!
//! See the note on context as a regular language, in [`frame`](super::frame).

use std::sync::OnceLock;

use regex_syntax::hir::Look;

use super::expr::is_unicode_word;
use super::parse;
use crate::{Alphabet, Dfa, DfaStateId, NfaBuilder, NfaStateId, SymbolSet, Tag};

/// Symbols beyond all characters.
pub mod marker {
    use regex_syntax::hir::Look;

    use super::Context;
    use crate::{Symbol, SymbolSet};

    pub const TOKEN_END: Symbol = Symbol(0x11_0000);
    pub const INPUT_END: Symbol = Symbol(0x11_0001);
    /// Parts a token from its trailing context, where both are before `TOKEN_END`.
    pub const SPLIT: Symbol = Symbol(0x11_0002);
    const FIRST_CONTEXT: u32 = 0x11_0010;
    const FIRST_ANCHOR: u32 = 0x11_0020;
    /// This one and those after it are for whoever embeds framed automata.
    pub const FIRST_FREE: u32 = 0x11_0040;

    pub fn context(context: Context) -> Symbol {
        Symbol(FIRST_CONTEXT + context as u32)
    }

    pub fn any_context() -> SymbolSet {
        Context::ALL.map(context).into_iter().collect()
    }

    pub(crate) fn anchor(look: Look) -> Symbol {
        Symbol(FIRST_ANCHOR + look.as_repr().trailing_zeros())
    }

    /// The `n`th group has the boundaries `2n` and `2n + 1`. No framed automaton has any.
    pub(crate) fn boundary(index: usize) -> Symbol {
        Symbol::new(FIRST_FREE as usize + index)
    }

    pub fn as_boundary(symbol: u32) -> Option<usize> {
        symbol.checked_sub(FIRST_FREE).map(|index| index as usize)
    }

    pub fn as_anchor(symbol: u32) -> Option<Look> {
        Look::from_repr(1u32.checked_shl(symbol.checked_sub(FIRST_ANCHOR)?)?)
    }
}

/// All that an anchor can ask about the character on one side of it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Context {
    /// There is none: the input begins or ends.
    Edge,
    LineFeed,
    Return,
    AsciiWord,
    /// A word character beyond ASCII.
    Word,
    Other,
}

impl Context {
    pub const ALL: [Self; 6] =
        [Self::Edge, Self::LineFeed, Self::Return, Self::AsciiWord, Self::Word, Self::Other];

    /// The symbols of each context that has any. Unless `unicode_words`, there is no `Word`.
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

/// Whether an anchor holds between two characters.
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

/// `\w` beyond ASCII.
pub fn wide_word_characters() -> &'static SymbolSet {
    static SET: OnceLock<SymbolSet> = OnceLock::new();
    SET.get_or_init(|| parse::known_class(r"[\w--[:ascii:]]"))
}

/// Adds a state that accepts any following text, with `tag`.
pub fn add_anything(nfa: &mut NfaBuilder, tag: Tag) -> NfaStateId {
    let (anything, end) = (nfa.add_state(), nfa.add_state());
    nfa.add_edges(anything, &nfa.alphabet().symbols(), anything);
    nfa.add_edge(anything, marker::INPUT_END, end);
    nfa.mark_final(end, tag);
    anything
}

/// Whether `state` is such a one.
pub fn accepts_anything(dfa: &Dfa, state: DfaStateId) -> bool {
    let loops = |(set, target): &(SymbolSet, DfaStateId)| {
        *target == state && *set == dfa.alphabet.symbols()
    };
    dfa.next(state, marker::INPUT_END).is_some() && dfa.edges(state).iter().any(loops)
}
