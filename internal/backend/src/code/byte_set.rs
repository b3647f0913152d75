//! Sets of bytes, and their spelling in Rust.

/// A set of bytes, with one bit for each byte.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    pub(super) const ALL: Self = Self { ascii: u128::MAX, high: u128::MAX };
    pub(super) const ASCII: Self = Self { ascii: u128::MAX, high: 0 };
    /// The bytes from 0x80 to 0xFF.
    pub(super) const HIGH: Self = Self { ascii: 0, high: u128::MAX };

    /// Returns the set of the ASCII bytes for which `is_member` holds.
    pub(super) fn of_ascii(is_member: impl Fn(&u8) -> bool) -> Self {
        (0..0x80).filter(is_member).fold(Self::default(), Self::with)
    }

    /// Returns a bit for each ASCII byte of the set.
    pub(super) fn ascii_bits(self) -> u128 {
        self.ascii
    }

    pub(super) fn with(self, byte: u8) -> Self {
        let bit = 1 << (byte % 128);
        if byte < 128 {
            Self { ascii: self.ascii | bit, ..self }
        } else {
            Self { high: self.high | bit, ..self }
        }
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }

    pub(super) fn intersection(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }

    pub(super) fn without(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }

    pub(super) fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte % 128) & 1 != 0
    }

    pub(super) fn covers(self, other: Self) -> bool {
        other.without(self).is_empty()
    }

    pub(super) fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub(super) fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    pub(super) fn bytes(self) -> impl Iterator<Item = u8> {
        let half = |bits: u128, base: u8| {
            let rest = std::iter::successors(Some(bits), |bits| Some(bits & bits.wrapping_sub(1)));
            rest.take_while(|&bits| bits != 0).map(move |bits| base + bits.trailing_zeros() as u8)
        };
        half(self.ascii, 0).chain(half(self.high, 128))
    }

    pub(super) fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some(last) if last.1 + 1 == byte => last.1 = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// Returns Rust patterns for the set, with a separate literal for each ASCII byte. The other
    /// bytes are given as ranges, as in [`patterns`](Self::patterns).
    pub(super) fn enumeration(self) -> Vec<String> {
        self.without(Self::HIGH)
            .bytes()
            .map(literal)
            .chain(self.without(Self::ASCII).patterns())
            .collect()
    }

    /// Returns a Rust pattern for each range of the set, such as `b'0'..=b'9'` or `b'_'`.
    pub(super) fn patterns(self) -> Vec<String> {
        let range = |(first, last): (u8, u8)| match last - first {
            0 => literal(first),
            1 => format!("{} | {}", literal(first), literal(last)),
            _ => format!("{}..={}", literal(first), literal(last)),
        };
        self.ranges().into_iter().map(range).collect()
    }
}

/// Spells `byte` as a Rust literal: like `b'a'` if that is readable, and otherwise in hexadecimal.
pub(super) fn literal(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".into(),
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("0x{byte:02X}"),
    }
}
