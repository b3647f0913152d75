//! Finds a byte, eight at a time.

/// The offset of the first `byte` from `pos`, or the end.
#[inline(always)]
pub fn search(text: &[u8], mut pos: usize, byte: u8) -> usize {
    while let Some(word) = text[pos..].first_chunk() {
        match places_of(byte, word) {
            0 => pos += 8,
            places => return pos + places.trailing_zeros() as usize / 8,
        }
    }
    while pos < text.len() && text[pos] != byte {
        pos += 1;
    }
    pos
}

/// The offset after the last `byte` before `pos`, or the start.
#[inline(always)]
pub fn search_back(text: &[u8], mut pos: usize, byte: u8) -> usize {
    while let Some(word) = text[..pos].last_chunk() {
        match places_of(byte, word) {
            0 => pos -= 8,
            places => return pos - places.leading_zeros() as usize / 8,
        }
    }
    while pos > 0 && text[pos - 1] != byte {
        pos -= 1;
    }
    pos
}

/// The top bit of each byte of `word` that is `byte`.
#[inline(always)]
fn places_of(byte: u8, word: &[u8; 8]) -> u64 {
    const LOW_BITS: u64 = u64::from_le_bytes([0x7F; 8]);
    let differences = u64::from_le_bytes(*word) ^ u64::from_le_bytes([byte; 8]);
    !(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS)
}
