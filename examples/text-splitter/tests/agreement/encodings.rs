//! Each splitter beside the regex that it must agree with. The benchmark uses this file too.

/// One model's way to cut text.
pub struct Encoding {
    pub name: &'static str,
    /// The regex as tiktoken gives it to fancy-regex.
    pub regex: &'static str,
    /// Appends the pieces that our splitter finds in a text.
    pub split: for<'t> fn(&'t str, &mut Vec<&'t str>),
}

pub const ALL: [Encoding; 3] = [
    Encoding {
        name: "GPT-2",
        regex: r"'(?:[sdmt]|ll|ve|re)| ?\p{L}++| ?\p{N}++| ?[^\s\p{L}\p{N}]++|\s++$|\s+(?!\S)|\s",
        split: |text, pieces| pieces.extend(text_splitter::gpt2(text)),
    },
    Encoding {
        name: "cl100k",
        regex: r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s",
        split: |text, pieces| pieces.extend(text_splitter::cl100k(text)),
    },
    Encoding {
        name: "o200k",
        regex: concat!(
            r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]*[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?i:'s|'t|'re|'ve|'m|'ll|'d)?|",
            r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+[\p{Ll}\p{Lm}\p{Lo}\p{M}]*(?i:'s|'t|'re|'ve|'m|'ll|'d)?|",
            r"\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n/]*|\s*[\r\n]+|\s+(?!\S)|\s+",
        ),
        split: |text, pieces| pieces.extend(text_splitter::o200k(text)),
    },
];
