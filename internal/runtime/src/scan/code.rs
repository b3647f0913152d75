//! The part of a scanner that is generated as code.

use crate::base::ids::{Action, UNSETTLED};
use crate::base::input::{byte_at, char_length};

pub trait Code {
    const UTF8: bool;
    //# if blanks

    /// Passes over skipped text, where that is quicker than to scan it as a token.
    fn skip_blanks(bytes: &[u8], pos: usize, mode: u16) -> usize;
    //# end
    //# if singles

    /// If `byte` is a whole token or error, its action plus two, wrapping. Otherwise 0.
    fn single(byte: u8, mode: u16) -> u8;
    //# end

    /// The action and the end of a token; or `Action::NONE` and where the scan failed.
    //# if singles
    /// It does not know the tokens that `single` gives.
    //# end
    fn scan(bytes: &[u8], start: usize, mode: u16) -> (Action, usize);

    /// The action and the span of the next match, by `settle` if `SETTLES` and otherwise by `scan`.
    #[inline(always)]
    fn find<const SETTLES: bool>(bytes: &[u8], start: usize, mode: u16) -> (Action, usize, usize) {
        //# if blanks
        let start = Self::skip_blanks(bytes, start, mode);
        //# end
        //# if singles
        if let Some(byte) = byte_at(bytes, start) {
            if let single @ 1.. = Self::single(byte, mode) {
                return (Action((single as u32).wrapping_sub(2)), start, start + 1);
            }
        }
        //# end
        let (action, end) =
            if SETTLES { Self::settle(bytes, start, mode) } else { Self::scan(bytes, start, mode) };
        (action, start, end)
    }

    /// As `scan`, but an error has its span, and the end of the input is [`UNSETTLED`].
    #[inline]
    fn settle(bytes: &[u8], start: usize, mode: u16) -> (Action, usize) {
        let (action, end) = Self::scan(bytes, start, mode);
        if action == Action::NONE { Self::error(bytes, start, end) } else { (action, end) }
    }

    /// Cold, so that no conditional move makes a token's end wait for its action.
    #[cold]
    #[inline]
    fn error(bytes: &[u8], start: usize, failed_at: usize) -> (Action, usize) {
        match byte_at(bytes, start) {
            //# if derive
            //# if twins
            //| _ if ::core::matches!(byte_at(bytes, failed_at), Some(0x80..)) => UNSETTLED,
            //# end
            //| // In logos, it is as much as could still have become a token.
            //| _ if failed_at > start => (Action::NONE, failed_at),
            //# end
            //# if table
            _ if failed_at == UNSETTLED.1 => UNSETTLED,
            //# end
            Some(first) => (Action::NONE, start + char_length(first, Self::UTF8)),
            None => UNSETTLED,
        }
    }
}
