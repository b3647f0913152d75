//! Plain integers as vectors of eight bytes.

use super::run::Run;

impl<const N: usize> Run<N> {
    #[inline(always)]
    pub fn portable(self, block: &[u8; 16]) -> Option<usize> {
        let block = u128::from_le_bytes(*block);
        match self.stops(block as u64) {
            0 => match self.stops((block >> 64) as u64) {
                0 => None,
                stops => Some(8 + (stops.trailing_zeros() as usize >> 3)),
            },
            stops => Some(stops.trailing_zeros() as usize >> 3),
        }
    }

    /// The top bit of each byte that ends the run.
    #[inline(always)]
    fn stops(self, word: u64) -> u64 {
        const ONES: u64 = u64::from_le_bytes([1; 8]);
        const TOPS: u64 = ONES * 0x80;
        // No sum carries into the next byte, as each operand has seven bits.
        let within = |(first, last): (u8, u8), low: u64| {
            (low + ONES * (0x80 - first as u64)) & !(low + ONES * (0x7F - last as u64))
        };
        let low = word & !TOPS;
        let mut listed = 0;
        if let Some(letters) = self.letters {
            listed |= within(letters, low | (ONES * 0x20));
        }
        for &range in self.ranges.as_slice() {
            listed |= within(range, low);
        }
        listed = if self.high { listed | word } else { listed & !word };
        TOPS & if self.negated { listed } else { !listed }
    }
}
