//! Makes the values of names, strings, templates and numbers from their text, which the rules have
//! matched.

use std::borrow::Cow;
use std::iter::Peekable;
use std::str::Chars;

use crate::rules::{Token, TokenKind};

/// The characters that end a line.
pub(crate) const LINE_ENDS: [char; 4] = ['\n', '\r', '\u{2028}', '\u{2029}'];

/// Returns the name that `text` spells with escapes, or `None` if an escape stands for a character
/// that the name could not hold without one.
pub(crate) fn name<'src>(text: &str) -> Option<Cow<'src, str>> {
    let (mut name, mut rest) = (String::new(), text.chars().peekable());
    while let Some(character) = rest.next() {
        name.push(match character {
            '\\' => rest.next().and_then(|_u| char::from_u32(unicode_escape(&mut rest)?))?,
            plain => plain,
        });
    }
    // The rules judge the result. Neither of the two texts that they are given can be a keyword.
    let is_name = |text: &str| Token::matches(text) == Some(TokenKind::Name);
    let first = &name[..name.chars().next()?.len_utf8()];
    (!name.contains('\\') && is_name(first) && is_name(&format!("_{name}"))).then_some(name.into())
}

/// Returns the value of a string with its quotes, or `None` if it has a malformed escape.
pub(crate) fn string(text: &str) -> Option<Cow<'_, str>> {
    cook(&text[1..text.len() - 1], true)
}

/// Returns the value of a template's text, or `None` if it has a malformed or an octal escape.
pub(crate) fn template(text: &str) -> Option<Cow<'_, str>> {
    cook(text, false)
}

/// Replaces the escapes in `text`, and each `\r\n` or `\r` by `\n`.
fn cook(text: &str, allows_octal: bool) -> Option<Cow<'_, str>> {
    if !text.bytes().any(|byte| byte == b'\\' || byte == b'\r') {
        return Some(text.into());
    }
    // Two escapes may be the halves of one character, so the value is put together in UTF-16.
    let (mut units, mut rest) = (Vec::new(), text.chars().peekable());
    while let Some(character) = next_character(&mut rest) {
        let code = match character {
            '\\' => match next_character(&mut rest)? {
                line_end if LINE_ENDS.contains(&line_end) => continue,
                first => escape(first, &mut rest, allows_octal)?,
            },
            plain => plain.into(),
        };
        match u16::try_from(code) {
            Ok(unit) => units.push(unit),
            Err(_) => units.extend_from_slice(char::from_u32(code)?.encode_utf16(&mut [0; 2])),
        }
    }
    Some(String::from_utf16_lossy(&units).into())
}

/// Reads one character, where `\r\n` and `\r` count as `\n`.
fn next_character(rest: &mut Peekable<Chars<'_>>) -> Option<char> {
    let character = rest.next()?;
    if character != '\r' {
        return Some(character);
    }
    rest.next_if_eq(&'\n');
    Some('\n')
}

/// Reads the rest of an escape whose character after the backslash is `first`, and returns its
/// code.
fn escape(first: char, rest: &mut Peekable<Chars<'_>>, allows_octal: bool) -> Option<u32> {
    Some(match first {
        'b' => 0x08,
        't' => 0x09,
        'n' => 0x0A,
        'v' => 0x0B,
        'f' => 0x0C,
        'r' => 0x0D,
        'x' => hex_digits(rest, 2)?,
        'u' => unicode_escape(rest)?,
        '0' if !rest.peek().is_some_and(char::is_ascii_digit) => 0,
        '0'..='9' if !allows_octal => return None,
        '0'..='7' => {
            // An octal escape has at most three digits, and is at most 0o377.
            let more = std::iter::from_fn(|| rest.next_if(|it| it.is_digit(8))?.to_digit(8));
            more.take(if first < '4' { 2 } else { 1 })
                .fold(first.to_digit(8)?, |code, it| code * 8 + it)
        }
        itself => itself.into(),
    })
}

/// Reads what follows `\u`: four hex digits, or any number of them in braces.
fn unicode_escape(rest: &mut Peekable<Chars<'_>>) -> Option<u32> {
    if rest.next_if_eq(&'{').is_none() {
        return hex_digits(rest, 4);
    }
    let mut code = hex_digits(rest, 1)?;
    while rest.next_if_eq(&'}').is_none() {
        code = Some(code * 16 + hex_digits(rest, 1)?).filter(|&code| code <= char::MAX.into())?;
    }
    Some(code)
}

fn hex_digits(rest: &mut Peekable<Chars<'_>>, count: usize) -> Option<u32> {
    (0..count).try_fold(0, |code, _| Some(code * 16 + rest.next()?.to_digit(16)?))
}

/// Returns the value of a number.
pub(crate) fn number(text: &str) -> Option<f64> {
    let is_octal = |digits: &[u8]| digits.iter().all(|digit| matches!(digit, b'0'..=b'7'));
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => Some(in_radix(&text[2..], 16)),
        [b'0', b'o' | b'O', ..] => Some(in_radix(&text[2..], 8)),
        [b'0', b'b' | b'B', ..] => Some(in_radix(&text[2..], 2)),
        [b'0', digits @ ..] if is_octal(digits) => Some(in_radix(text, 8)),
        _ if text.contains('_') => text.replace('_', "").parse().ok(),
        _ => text.parse().ok(),
    }
}

/// Returns the `f64` that is nearest to a whole number in `radix`, which is a power of two.
fn in_radix(digits: &str, radix: u32) -> f64 {
    let (mut leading, mut scale) = (0u128, 1.0);
    for digit in digits.chars().filter_map(|it| it.to_digit(radix)) {
        if leading >> 120 == 0 {
            leading = leading * u128::from(radix) + u128::from(digit);
        } else {
            // So far down, a digit matters only in that it breaks a tie when the number is rounded.
            leading |= u128::from(digit != 0);
            scale *= f64::from(radix);
        }
    }
    leading as f64 * scale
}
