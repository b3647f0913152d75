//! The generated code, and the driver that joins it to the table.

use crate::base::bytes::{Encoding, byte_at};
use crate::base::text::Text;
use crate::layout::ids::{Action, LOOKS_PAST, NO_ONE_BYTE_TOKEN, ONE_BYTE_ERROR, UNSETTLED};

/// The part of a scanner that is generated as code. It is quick, and may leave any token to the
/// slower scan by the transition table.
pub trait Code {
    /// How the input is cut into symbols.
    fn encoding(&self) -> Encoding;

    /// Passes over skipped text from `pos`, where that is quicker than to scan it as a token.
    #[inline(always)]
    fn skip_blanks(&self, _bytes: &[u8], pos: usize, _mode: u16) -> usize {
        pos
    }

    /// The entry for `byte` in the table of the bytes that are a whole token or error.
    #[inline(always)]
    fn one_byte_token(&self, _byte: u8, _mode: u16) -> u16 {
        NO_ONE_BYTE_TOKEN
    }

    /// The action and the end of the token at `start`, unless `one_byte_token` has it. If there is
    /// none, this gives `NONE` and the offset at which the scan failed, or else [`UNSETTLED`].
    fn scan(&self, bytes: &[u8], start: usize, mode: u16) -> (Action, usize);

    /// Whether a scan may read on past a match that `byte` follows. If not, the match is settled even
    /// where `byte` is the last at hand.
    #[inline(always)]
    fn may_read_past(&self, _byte: u8) -> bool {
        true
    }

    /// The end of the error at `start`, whose scan failed at `failed_at`. If the code cannot tell,
    /// this is the offset in [`UNSETTLED`].
    #[inline(always)]
    fn error_end(&self, bytes: &[u8], start: usize, _failed_at: usize) -> usize {
        self.encoding().symbol_end(bytes, start)
    }
}

/// A match or an error, with its offsets in the whole input.
#[derive(Clone, Copy)]
pub struct Found {
    /// What is done with it.
    pub action: Action,
    /// Where it starts, after any text that `skip_blanks` passed over.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

/// For [`next_match`]: the caller is one tight loop, and gets its own copy of the generated code.
pub const INLINE_CODE: bool = true;
/// For [`next_match`]: a parser may ask for tokens in many places, so only `skip_blanks` and
/// one-byte tokens are inlined. The compiler still inlines the rest if there is only one such
/// place.
pub const CALL_CODE: bool = false;

/// The next match from the offset `from`. Every way to scan comes through here.
///
/// The generated code is tried first, if `may_use_code`. Its answer counts unless it gave up, or read
/// so near the end of `text` that more input could change it. Otherwise `by_table` is given the
/// token's start, and returns its action and its end.
#[inline(always)]
pub fn next_match<const INLINES: bool>(
    code: &impl Code,
    text: Text<'_>,
    (mut from, mode): (usize, u16),
    may_use_code: bool,
    by_table: impl FnOnce(usize) -> (Action, usize),
) -> Found {
    if may_use_code {
        let Text { bytes, base, settled } = text;
        let start = code.skip_blanks(bytes, from - base, mode);
        let one_byte_token = match byte_at(bytes, start) {
            Some(byte) => code.one_byte_token(byte, mode),
            None => NO_ONE_BYTE_TOKEN,
        };
        let (action, end) = match one_byte_token {
            NO_ONE_BYTE_TOKEN if INLINES => token_or_error(code, bytes, start, mode),
            NO_ONE_BYTE_TOKEN => call_token_or_error(code, bytes, start, mode),
            // The entry for an error wraps around to `Action::NONE`.
            entry => (Action((entry as u32).wrapping_sub(ONE_BYTE_ERROR as u32 + 1)), start + 1),
        };
        let found = Found { action, start: base + start, end: base.wrapping_add(end) };
        if end < settled {
            return found;
        }
        cold_path();
        let is_plain_end =
            action != Action::NONE && byte_at(bytes, end).is_some_and(|it| !code.may_read_past(it));
        if !text.is_whole() && (one_byte_token != NO_ONE_BYTE_TOKEN || is_plain_end) {
            return found;
        }
        // In a stream, skipped text counts as a token of its own towards the limit on a token's
        // length. So there `by_table` starts before the text that `skip_blanks` passed over.
        if text.is_whole() {
            from = base + start;
        }
    }
    let (action, end) = by_table(from);
    Found { action, start: from, end }
}

#[inline(always)]
fn token_or_error(code: &impl Code, bytes: &[u8], start: usize, mode: u16) -> (Action, usize) {
    let (action, end) = code.scan(bytes, start, mode);
    if action != Action::NONE {
        return (action, end);
    }
    // Without this, a conditional move could make each token's end wait for its action.
    cold_path();
    // A scan that failed near the end of `bytes` might go on in text that is yet to come.
    let is_final = end < bytes.len().saturating_sub(LOOKS_PAST);
    if is_final { (action, code.error_end(bytes, start, end)) } else { UNSETTLED }
}

#[inline]
fn call_token_or_error(code: &impl Code, bytes: &[u8], start: usize, mode: u16) -> (Action, usize) {
    token_or_error(code, bytes, start, mode)
}

/// Marks its caller's branch as unlikely, as `core::hint::cold_path` does in later versions of Rust.
#[cold]
#[inline]
pub fn cold_path() {}
