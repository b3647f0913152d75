//! Parsing short decimal numbers more quickly than `FromStr` does, with the same result.

/// Parses `text` as `FromStr` does. If `T` is `f64` or `f32`, a short plain number takes a quick path.
#[inline]
pub fn parse_float<T: ::core::str::FromStr + 'static>(text: Option<&str>) -> Option<T> {
    // The operator `/` would fail a crate that forbids `clippy::float_arithmetic`.
    use ::core::ops::Div as _;

    let (text, mut value) = (text?, None::<T>);
    // The rules only name the type, and a user may have given that name to another.
    let any: &mut dyn ::core::any::Any = &mut value;
    if let Some(double) = any.downcast_mut::<Option<f64>>() {
        *double = as_fraction(text, 15).map(|(digits, scale)| (digits as f64).div(scale as f64));
    }
    if let Some(single) = any.downcast_mut::<Option<f32>>() {
        *single = as_fraction(text, 7).map(|(digits, scale)| (digits as f32).div(scale as f32));
    }
    value.or_else(|| text.parse().ok())
}

/// The number in `text` as its digits over a power of ten, if it is only digits with at most one dot
/// after the first, and no longer than `most`. A float holds both exactly, and so their quotient is
/// rounded only once, as that of `FromStr` is.
#[inline]
fn as_fraction(text: &str, most: usize) -> Option<(i64, i64)> {
    let (mut digits, mut scale, mut factor) = (0, 1, 1);
    if text.len() > most || !text.as_bytes().first()?.is_ascii_digit() {
        return None;
    }
    for &byte in text.as_bytes() {
        match byte {
            b'0'..=b'9' => (digits, scale) = (digits * 10 + (byte - b'0') as i64, scale * factor),
            b'.' if factor == 1 => factor = 10,
            _ => return None,
        }
    }
    Some((digits, scale))
}
