//! A list of numbers, each in as few bytes as the largest needs.

/// The owner of what the runtime's `Numbers` borrows.
#[derive(Clone)]
pub struct PackedNumbers {
    pub bytes: Vec<u8>,
    pub width: usize,
}

impl PackedNumbers {
    pub(super) fn new(numbers: &[u64]) -> Self {
        let width = numbers.iter().fold(1, |all, number| all | number).ilog2() as usize / 8 + 1;
        let mut bytes = Vec::with_capacity(numbers.len() * width + 8);
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes()[..width]);
        }
        // Each is read as eight bytes.
        bytes.resize(bytes.len() + 8 - width, 0);
        Self { bytes, width }
    }
}
