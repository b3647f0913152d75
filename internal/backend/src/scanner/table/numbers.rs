//! A list of numbers, each in as few bytes as the largest needs.

/// A list of numbers of one width. This owns the data that the runtime's `Numbers` borrows.
#[derive(Clone)]
pub struct PackedNumbers {
    /// The numbers, little-endian, followed by padding.
    pub bytes: Vec<u8>,
    /// How many bytes each number takes.
    pub width: usize,
}

impl PackedNumbers {
    pub(super) fn new(numbers: &[u64]) -> Self {
        let width = numbers.iter().fold(1, |all, number| all | number).ilog2() as usize / 8 + 1;
        let mut bytes = Vec::with_capacity(numbers.len() * width + 8);
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes()[..width]);
        }
        // The runtime reads each number with an eight-byte load, so the last one needs padding.
        bytes.resize(bytes.len() + 8 - width, 0);
        Self { bytes, width }
    }
}
