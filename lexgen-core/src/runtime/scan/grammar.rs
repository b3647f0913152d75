//! Where the generated code meets the runtime.

use super::actions::Actions;
use super::cursor::Cursor;
use crate::runtime::base::ids::{Action, Kind, UNSETTLED};
use crate::runtime::base::input::char_length;
use crate::runtime::table::memo::Memo;
use crate::runtime::table::rows::Tables;

/// What is generated for each rule set.
pub(crate) trait Grammar {
    const ACTIONS: &'static Actions<'static>;
    /// The actions below this only yield a variant, and this one only skips.
    const SKIP: Action;
    //# if table
    const TABLES: &'static Tables<'static>;
    //# else
    //| const UTF8: bool;
    //# end

    fn cursor() -> Cursor;
    //# if blanks

    /// Passes over skipped text, where that is quicker than to scan it as a token.
    fn skip_blanks(bytes: &[u8], pos: usize, mode: u16) -> usize;
    //# end

    /// The action and the end of the token at `start`; or `Action::NONE` and where the scan failed.
    //# if table
    /// If it cannot tell, it gives [`UNSETTLED`].
    //# end
    fn scan(bytes: &[u8], start: usize, mode: u16) -> (Action, usize);

    //# if stream
    /// As `scan`, after any blanks, and with the start as well as the end.
    #[inline(always)]
    fn scan_past_blanks(bytes: &[u8], start: usize, mode: u16) -> (Action, usize, usize) {
        //# if blanks
        let start = Self::skip_blanks(bytes, start, mode);
        //# end
        let (action, end) = Self::scan(bytes, start, mode);
        (action, start, end)
    }

    //# end
    /// Moves `cursor` to the next match, and returns its action.
    #[inline]
    fn advance(cursor: &mut Cursor, bytes: &[u8]) -> Action {
        let (mut start, mode) = (cursor.next, cursor.modes.current);
        'code: {
            //# if memo
            if cursor.needs_table() {
                break 'code;
            }
            //# end
            //# if blanks
            start = Self::skip_blanks(bytes, start, mode);
            //# end
            let (action, end) = Self::scan(bytes, start, mode);
            if action != Action::NONE {
                cursor.set(start, end);
                return action;
            }
            //# if table
            if end != UNSETTLED.1 && start < bytes.len() {
                cursor.set(start, start + char_length(bytes[start], Self::TABLES.utf8));
                return action;
            }
            //# end
        }
        if start == bytes.len() {
            return cursor.finish(Self::ACTIONS, start);
        }
        //# if memo
        let (action, end) = if size_of::<Memo>() <= 160 {
            // A lexer whose address never reaches a call can live in registers.
            let mut memo = cursor.memo.clone();
            let found = Self::TABLES.longest(&mut &*bytes, start, mode, &mut memo);
            cursor.memo = memo;
            found
        } else {
            Self::TABLES.longest(&mut &*bytes, start, mode, &mut cursor.memo)
        };
        //# else if table
        //| let (action, end) = Self::TABLES.longest(&mut &*bytes, start, mode);
        //# else
        //| let (action, end) = (Action::NONE, start + char_length(bytes[start], Self::UTF8));
        //# end
        cursor.set(start, end);
        action
    }

    /// The kind of the match that takes all of `bytes`.
    #[inline]
    fn kind_of_whole(bytes: &[u8]) -> Kind {
        let (action, end) = Self::scan(bytes, 0, 0);
        //# if table
        let (action, end) = match action {
            //# if memo
            Action::NONE if !bytes.is_empty() => {
                Self::TABLES.longest(&mut &*bytes, 0, 0, &mut Memo::new())
            }
            //# else
            //| Action::NONE if !bytes.is_empty() => Self::TABLES.longest(&mut &*bytes, 0, 0),
            //# end
            _ => (action, end),
        };
        //# end
        if end == bytes.len() { Self::ACTIONS.kind(action) } else { Kind::ERROR }
    }
}
