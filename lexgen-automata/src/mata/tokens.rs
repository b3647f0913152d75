//! Cuts the words of a formula into tokens, but does not cut a known name such as `(p,q)`.

use std::borrow::Cow;

use super::formula::{Spanned, Token};
use super::names::Names;
use super::words::Word;
use crate::assignments::Operator;

const PUNCTUATION: [char; 5] = ['!', '&', '|', '(', ')'];

/// The greatest length, in bytes, of a compound name (one with punctuation, such as `(p,q)`) that
/// is looked for inside a word. The bound keeps the search linear in the length of the word.
const LONGEST_COMPOUND: usize = 256;

/// Returns whether `text` can only be a name, because it holds no punctuation and is not a
/// constant.
pub(super) fn is_plain(text: &str) -> bool {
    !text.contains(PUNCTUATION) && constant(text).is_none()
}

fn constant(text: &str) -> Option<bool> {
    match text {
        r"\true" => Some(true),
        r"\false" => Some(false),
        _ => None,
    }
}

/// Cuts words into tokens, without cutting up the known names that contain punctuation.
pub(super) struct Tokenizer {
    /// The compound names, in sorted order. A compound name mixes punctuation with other
    /// characters, as `(p,q)` does.
    compounds: Vec<String>,
}

impl Tokenizer {
    pub(super) fn new(names: &Names<'_>) -> Self {
        let is_compound = |text: &&String| {
            text.len() <= LONGEST_COMPOUND
                && !is_plain(text)
                && !text.trim_matches(PUNCTUATION).is_empty()
        };
        let texts = names.entries.iter().map(|name| &name.text);
        let mut compounds: Vec<_> = texts.filter(is_compound).cloned().collect();
        compounds.sort_unstable();
        Self { compounds }
    }

    /// Returns the tokens of `words`. A word that is quoted or is one of `names` stays whole.
    pub(super) fn tokens<'a>(
        &self,
        words: &[Word<'a>],
        names: &Names<'_>,
    ) -> Vec<Spanned<Word<'a>>> {
        let mut tokens = Vec::new();
        let touch = |pair: Option<&[Word<'_>]>| {
            pair.is_some_and(|pair| pair[0].span.end == pair[1].span.start)
        };
        for (index, word) in words.iter().enumerate() {
            // The `!` of `!"p"` and the `&` of `!p & !q` are operators, even if the file also has
            // `!` or `&` as a name.
            let may_be_name = !touch(words.get(index.wrapping_sub(1)..index + 1))
                && !touch(words.get(index..index + 2))
                && !["&", "|"].contains(&&*word.text);
            match &word.text {
                Cow::Borrowed(text) if !(word.quoted || may_be_name && names.contains(text)) => {
                    self.cut(text, word.span.start, &mut tokens);
                }
                _ => tokens.push((Token::Atom(word.clone()), word.span.clone())),
            }
        }
        tokens
    }

    /// Appends the tokens of the unquoted word `rest`, which starts at the offset `at` in the file.
    fn cut<'a>(&self, mut rest: &'a str, mut at: usize, tokens: &mut Vec<Spanned<Word<'a>>>) {
        let mut wants_operand = true;
        while let Some(first) = rest.chars().next() {
            let name = |length: usize| {
                let text = Cow::Borrowed(&rest[..length]);
                Token::Atom(Word { text, span: at..at + length, quoted: false })
            };
            let compound = wants_operand.then(|| self.longest_compound(rest)).flatten();
            let (token, length) = match (compound, first) {
                (Some(length), _) => (name(length), length),
                (_, '!') => (Token::Not, 1),
                (_, '&') => (Token::Binary(Operator::And), 1),
                (_, '|') => (Token::Binary(Operator::Or), 1),
                (_, '(') => (Token::Open, 1),
                (_, ')') => (Token::Close, 1),
                _ => {
                    let length = rest.find(PUNCTUATION).unwrap_or(rest.len());
                    (
                        constant(&rest[..length]).map_or_else(|| name(length), Token::Constant),
                        length,
                    )
                }
            };
            wants_operand = matches!(token, Token::Not | Token::Binary(_) | Token::Open);
            tokens.push((token, at..at + length));
            (rest, at) = (&rest[length..], at + length);
        }
    }

    /// Returns the length of the longest known name with punctuation in it that starts `text` and
    /// is followed by `&`, `|`, `)` or the end of `text`.
    fn longest_compound(&self, text: &str) -> Option<usize> {
        let (mut candidates, mut longest) = (&self.compounds[..], None);
        for (index, byte) in text.as_bytes().iter().enumerate() {
            let start = candidates.partition_point(|it| it.as_bytes().get(index) < Some(byte));
            let end = candidates.partition_point(|it| it.as_bytes().get(index) <= Some(byte));
            candidates = &candidates[start..end];
            let Some(shortest) = candidates.first() else { break };
            let may_end = text.as_bytes().get(index + 1).is_none_or(|next| b"&|)".contains(next));
            if shortest.len() == index + 1 && may_end {
                longest = Some(index + 1);
            }
        }
        longest
    }
}
