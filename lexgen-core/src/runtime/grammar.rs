//! The meeting point of the generated code and the table.

use super::*;

/// What is generated for each rule set.
pub(crate) trait Grammar {
    const TABLES: &'static Tables<'static>;
    type Frames: Frames + Send;

    fn cursor() -> Cursor<Self::Frames>;

    /// Passes over skipped text, where that is quicker than to scan it as a token.
    fn skip_blanks(bytes: &[u8], pos: usize, mode: u16) -> usize;

    /// The action and the end of the token at `start`; or `NONE`, to leave it to the table.
    fn scan(bytes: &[u8], start: usize, mode: u16) -> (u32, usize);

    /// Moves `cursor` to the next match, and returns its action.
    #[inline(always)]
    fn advance(cursor: &mut Cursor<Self::Frames>, bytes: &[u8]) -> u32 {
        let mut start = cursor.next;
        if cursor.memo.is_empty() {
            start = Self::skip_blanks(bytes, start, cursor.modes.current);
            let (action, end) = Self::scan(bytes, start, cursor.modes.current);
            if action != NONE {
                cursor.set(start, end);
                return action;
            }
        }
        if start == bytes.len() {
            return cursor.finish(Self::TABLES, start);
        }
        let (mut input, mode) = (bytes, cursor.modes.current);
        let (action, end) = if size_of::<Memo>() <= 160 {
            // A lexer whose address never reaches a call can live in registers.
            let mut memo = cursor.memo.clone();
            let found = Self::TABLES.longest(&mut input, start, mode, &mut memo);
            cursor.memo = memo;
            found
        } else {
            Self::TABLES.longest(&mut input, start, mode, &mut cursor.memo)
        };
        cursor.set(start, end);
        action
    }

    /// The kind of the match that takes all of `bytes`.
    #[inline]
    fn kind_of_whole(mut bytes: &[u8]) -> u32 {
        let (action, end) = match Self::scan(bytes, 0, 0) {
            (NONE, _) if !bytes.is_empty() => {
                Self::TABLES.longest(&mut bytes, 0, 0, &mut Memo::new())
            }
            found => found,
        };
        Self::TABLES
            .kinds
            .get(action as usize)
            .filter(|_| end == bytes.len())
            .map_or(NONE, |kind| *kind)
    }
}
