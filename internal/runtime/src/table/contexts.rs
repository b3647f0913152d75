//! Anchors make the start of a scan depend on the character before it.

use super::rows::Tables;
use crate::base::bom::{BOM, has_bom};
use crate::base::input::Input;

/// In the order of the generator's contexts.
pub enum Context {
    Edge,
    LineFeed,
    Return,
    AsciiWord,
    Word,
    Other,
}

impl Context {
    pub const COUNT: usize = Self::Other as usize + 1;
}

impl Tables<'_> {
    #[inline]
    pub fn context(&self, input: &mut impl Input, start: usize) -> Context {
        //# if bom
        if self.skips_bom && start == BOM.len() && has_bom(input) {
            return Context::Edge;
        }
        //# end
        match if start == 0 { None } else { input.byte(start - 1) } {
            None => Context::Edge,
            Some(b'\n') => Context::LineFeed,
            Some(b'\r') => Context::Return,
            Some(b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_') => Context::AsciiWord,
            Some(0x80..) if self.word.is_some() && self.follows_word(input, start) => Context::Word,
            Some(_) => Context::Other,
        }
    }

    fn follows_word(&self, input: &mut impl Input, start: usize) -> bool {
        let mut first = start - 1;
        while first > 0 && ::core::matches!(input.byte(first), Some(0x80..=0xBF)) {
            first -= 1;
        }
        self.word
            .zip(self.read(input, first))
            .and_then(|(word, (class, _))| self.step(word, class))
            .is_some()
    }
}
