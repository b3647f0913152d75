//! Decodes text files. Every file is decoded here, so that no later pass has to deal with encodings
//! or with different line ends.

/// The help for a file that cannot be decoded.
pub const CURE: &str = "save the file as UTF-8";

/// The reason why a file cannot be decoded, and the text around the fault.
pub struct Undecodable {
    /// The message that says what is wrong, and names the likely cause.
    pub message: String,
    /// The text before the fault.
    pub before: String,
    /// The text from the fault to the end of its line, with U+FFFD for what cannot be decoded.
    pub rest: String,
}

/// Decodes UTF-8, UTF-16 or UTF-32, drops a byte-order mark, and ends every line with `\n`.
pub fn decode(bytes: Vec<u8>) -> Result<String, Undecodable> {
    let encoding = Encoding::detect(&bytes);
    let (before, bytes) = match encoding.decode(bytes) {
        Ok(text) => return Ok(tidy(text)),
        Err(fault) => fault,
    };
    let (message, rest) = match encoding {
        Encoding::Utf8 => {
            let rest = &bytes[before.len()..];
            let cause =
                "the file seems to be in a legacy code page, such as Windows-1252 or Latin-1";
            (
                format!("the byte 0x{:02X} is not UTF-8: {cause}", rest[0]),
                String::from_utf8_lossy(rest),
            )
        }
        Encoding::Wide { unit, .. } => {
            (format!("this file begins as UTF-{}, but is broken here", unit * 8), "\u{FFFD}".into())
        }
    };
    let rest = rest.split(['\r', '\n']).next().unwrap_or_default().into();
    Err(Undecodable { message, before: tidy(before), rest })
}

/// Returns whether `bytes` look like UTF-16 or UTF-32.
pub fn is_wide(bytes: &[u8]) -> bool {
    matches!(Encoding::detect(bytes), Encoding::Wide { .. })
}

/// Drops byte-order marks at the start and turns every line end into `\n`. Text without `\r` stays
/// in its allocation, since an automaton's file can be large.
fn tidy(mut text: String) -> String {
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Wide { unit: usize, big_endian: bool },
}

impl Encoding {
    fn detect(bytes: &[u8]) -> Self {
        let wide = |unit, big_endian| Self::Wide { unit, big_endian };
        // Without a byte-order mark, UTF-16 is recognized by the zero byte in each ASCII character:
        // the zeros fall mostly on odd offsets, or mostly on even ones.
        let sample = &bytes[..bytes.len().min(4096)];
        let zeros = |parity: usize| {
            sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count()
        };
        let stands_out = |parity: usize| {
            zeros(parity) > sample.len() / 32 && zeros(parity) > 4 * zeros(1 - parity)
        };
        match bytes {
            [0xFF, 0xFE, 0, 0, ..] => wide(4, false),
            [0, 0, 0xFE, 0xFF, ..] => wide(4, true),
            [0xFF, 0xFE, ..] => wide(2, false),
            [0xFE, 0xFF, ..] => wide(2, true),
            _ if stands_out(1) => wide(2, false),
            _ if stands_out(0) => wide(2, true),
            _ => Self::Utf8,
        }
    }

    /// Decodes `bytes`. The error holds the text before the fault, and gives back all the bytes.
    fn decode(self, bytes: Vec<u8>) -> Result<String, (String, Vec<u8>)> {
        let Self::Wide { unit, big_endian } = self else {
            return String::from_utf8(bytes).map_err(|error| {
                let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                (String::from_utf8_lossy(valid).into(), error.into_bytes())
            });
        };
        let push = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        let units = bytes
            .chunks_exact(unit)
            .map(|it| if big_endian { it.iter().fold(0, push) } else { it.iter().rfold(0, push) });
        let characters: Vec<Option<char>> = match unit {
            2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
            _ => units.map(char::from_u32).collect(),
        };
        let text = characters.iter().map_while(|&character| character).collect();
        let is_broken = characters.contains(&None) || bytes.len() % unit != 0;
        if is_broken { Err((text, bytes)) } else { Ok(text) }
    }
}
