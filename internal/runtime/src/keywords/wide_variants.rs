//! Keywords that are spelled with `ſ` for `s`, or with the Kelvin sign for `k`.
//!
//! Unicode folds these two *wide variants* to ASCII letters. So under `nocase`, `ſelect` is a
//! keyword even where no other rule matches it, and then no keyword lookup would happen. Such text
//! is very rare. The generated code leaves it to the table-driven scan, which tries every keyword.

use super::lookup::Keywords;
use crate::base::block::block_at;
use crate::base::bytes::char_length;
use crate::base::text::{Search, Text};
use crate::layout::ids::Action;
use crate::layout::keywords::{ENTRY_BYTES, HAS_WIDE_VARIANTS, KEY_BYTES, set_of};

const LONG_S: &[u8] = "\u{17F}".as_bytes();
const KELVIN_SIGN: &[u8] = "\u{212A}".as_bytes();

/// Whether a keyword spelled with `ſ` or the Kelvin sign might start at `start`.
#[inline(always)]
pub fn is_wide_variant_near(bytes: &[u8], start: usize) -> bool {
    #[cold]
    fn search(bytes: &[u8]) -> bool {
        let first = bytes.iter().take(KEY_BYTES).position(|byte| !byte.is_ascii());
        first.is_some_and(|at| {
            bytes[at..].starts_with(LONG_S) || bytes[at..].starts_with(KELVIN_SIGN)
        })
    }
    let is_ascii =
        |block: &[u8; 16]| u128::from_le_bytes(*block) & u128::from_le_bytes([0x80; 16]) == 0;
    !block_at(bytes, start).is_some_and(is_ascii) && search(&bytes[start..])
}

/// The keywords of a hash table that can be spelled with `ſ` for `s` or the Kelvin sign for `k`.
pub struct WideVariants<'t> {
    /// The hash table of all keywords.
    pub keywords: Keywords<'t>,
    /// A bit for each byte that occurs in those keywords.
    pub alphabet: u128,
}

/// How the text at some offset compares with the keywords of a `WideVariants`.
pub struct Comparison {
    /// The action and the end of the longest one that the text spells.
    pub longest: Option<(Action, usize)>,
    /// The farthest offset up to which the text agrees with any of the keywords.
    pub extent: usize,
    /// Whether the text at hand ends inside one of them.
    pub is_open: bool,
}

impl WideVariants<'_> {
    /// Corrects the action and the end that the automaton `found`, where a keyword matches.
    pub fn correct(
        &self,
        text: Text<'_>,
        search: Search,
        found: (Action, usize),
    ) -> (Action, usize) {
        match self.compare(text, search.start, search.mode, false) {
            Comparison { is_open: true, .. } if !text.is_whole() => (Action::STARVED, search.start),
            Comparison { longest: Some(keyword), .. } if keyword.1 >= found.1 => keyword,
            _ => self.keywords.correct(text, search, found),
        }
    }

    /// Compares the text from `start` with each of the keywords of `mode`. If `is_utf8`, the
    /// result's `extent` takes in the whole of a character with the first byte of `ſ` or of the
    /// Kelvin sign.
    pub fn compare(&self, text: Text<'_>, start: usize, mode: u16, is_utf8: bool) -> Comparison {
        let (bytes, keywords) = (text.from(start), &self.keywords);
        let mut result = Comparison { longest: None, extent: start, is_open: false };
        let is_plain =
            |byte: &u8| byte.is_ascii() && self.alphabet >> byte.to_ascii_lowercase() & 1 == 1;
        let first_other = bytes.iter().take(KEY_BYTES).position(|byte| !is_plain(byte));
        let Some(plain) =
            first_other.filter(|&at| [LONG_S[0], KELVIN_SIGN[0]].contains(&bytes[at]))
        else {
            return result;
        };
        for (index, entry) in keywords.entries.chunks(ENTRY_BYTES).enumerate() {
            let shape = keywords.shape(index);
            if shape & HAS_WIDE_VARIANTS == 0 || !keywords.sets_in(mode).contains(&set_of(shape)) {
                continue;
            }
            let (length, outcome) = spell(&entry[..entry[KEY_BYTES] as usize], bytes, is_utf8);
            let end = start + length;
            result.extent = result.extent.max(end);
            result.is_open |= outcome == Spelling::Open;
            // A keyword that ends before the first `ſ` or Kelvin sign is left to the automaton.
            let is_longer = length > plain && result.longest.is_none_or(|it| end >= it.1);
            if outcome == Spelling::Complete && is_longer {
                result.longest = Some((keywords.action(index), end));
            }
        }
        result
    }
}

#[derive(PartialEq)]
enum Spelling {
    Complete,
    /// The text ends before the keyword does.
    Open,
    Different,
}

/// How many of `bytes` agree with `keyword`, and why the comparison stops.
fn spell(keyword: &[u8], bytes: &[u8], is_utf8: bool) -> (usize, Spelling) {
    let mut pos = 0;
    for &letter in keyword {
        let Some(&first) = bytes.get(pos) else { return (pos, Spelling::Open) };
        let wanted = match letter {
            b's' if first == LONG_S[0] => LONG_S,
            b'k' if first == KELVIN_SIGN[0] => KELVIN_SIGN,
            _ if first.to_ascii_lowercase() == letter => &[first],
            _ => return (pos, Spelling::Different),
        };
        let shared = wanted.iter().zip(&bytes[pos..]).take_while(|(a, b)| a == b).count();
        if shared < wanted.len() {
            let why =
                if pos + shared == bytes.len() { Spelling::Open } else { Spelling::Different };
            return (pos + shared.max(char_length(first, is_utf8)), why);
        }
        pos += shared;
    }
    (pos, Spelling::Complete)
}
