//! Where the generated code meets the runtime.

use super::actions::Actions;
use super::code::Code;
use super::cursor::Cursor;
use crate::base::bom::past_bom;
use crate::base::ids::{Action, Kind, UNSETTLED};
use crate::table::memo::Memo;
use crate::table::rows::Tables;

/// What is generated for each rule set.
pub trait Grammar: Code {
    const ACTIONS: &'static Actions<'static>;
    /// The actions below this only yield a variant, and this one only skips.
    const SKIP: Action;
    //# if table
    const TABLES: &'static Tables<'static>;
    //# end
    /// How many pushes may be open at once.
    const MAX_DEPTH: u16;

    /// Moves `cursor` to the next match, and returns its action.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(cursor: &mut Cursor, bytes: &[u8]) -> Action {
        //# if empty_rules
        //| // Where the code finds no match, an empty rule may have one.
        //| let mut start = cursor.next;
        //| if !cursor.needs_table() {
        //|     let (action, after_blanks, end) = Self::find::<false>(bytes, start, cursor.modes.current);
        //|     if action != Action::NONE {
        //|         cursor.set(after_blanks, end);
        //|         return action;
        //|     }
        //|     start = after_blanks;
        //| }
        //| cursor.scan(Self::TABLES, Self::ACTIONS, &mut &*bytes, start)
        //# else
        //# if memo
        let (mut start, mode) = (cursor.next, cursor.modes.current);
        if !cursor.needs_table() {
            let (action, after_blanks, end) = Self::find::<true>(bytes, start, mode);
            if end != UNSETTLED.1 {
                cursor.set(after_blanks, end);
                return action;
            }
            start = after_blanks;
        }
        //# else
        //| let (action, start, end) = Self::find::<true>(bytes, cursor.next, cursor.modes.current);
        //| if end != UNSETTLED.1 {
        //|     cursor.set(start, end);
        //|     return action;
        //| }
        //# end
        //# if table
        if start < bytes.len() {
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
            //# else
            //| let (action, end) = Self::TABLES.longest(&mut &*bytes, start, cursor.modes.current);
            //# end
            cursor.set(start, end);
            return action;
        }
        //# end
        cursor.finish(Self::ACTIONS, start)
        //# end
    }

    //# if carries
    /// The same, for a whole item.
    #[inline]
    fn compose(cursor: &mut Cursor, bytes: &[u8]) -> Action {
        type Found = Result<Action, ::core::convert::Infallible>;
        let Ok(action) = cursor.compose(Self::ACTIONS, |it| Found::Ok(Self::advance(it, bytes)));
        action
    }

    //# end
    /// The kind of the match that takes all of `bytes`.
    #[inline]
    fn kind_of_whole(bytes: &[u8]) -> Kind {
        //# if bom
        let bytes = &bytes[past_bom(bytes)..];
        //# end
        let (mut action, start, mut end) = Self::find::<false>(bytes, 0, 0);
        //# if table
        if action == Action::NONE && !bytes.is_empty() {
            //# if memo
            (action, end) = Self::TABLES.longest(&mut &*bytes, 0, 0, &mut Memo::new());
            //# else
            //| (action, end) = Self::TABLES.longest(&mut &*bytes, 0, 0);
            //# end
        }
        //# end
        if start == 0 && end == bytes.len() { Self::ACTIONS.kind(action) } else { Kind::ERROR }
    }
}
