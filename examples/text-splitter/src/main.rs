//! Prints the pieces of standard input, one a line, for the encoding that the argument names.

use std::error::Error;
use std::io::{self, BufWriter, Write};

fn main() -> Result<(), Box<dyn Error>> {
    let split: fn(&str) -> Vec<&str> = match std::env::args().nth(1).as_deref() {
        Some("gpt2") => |text| text_splitter::gpt2(text).collect(),
        Some("cl100k") => |text| text_splitter::cl100k(text).collect(),
        Some("o200k") => |text| text_splitter::o200k(text).collect(),
        _ => return Err("name an encoding: gpt2, cl100k or o200k".into()),
    };
    let (text, mut out) = (io::read_to_string(io::stdin())?, BufWriter::new(io::stdout().lock()));
    split(&text).iter().try_for_each(|piece| writeln!(out, "{piece:?}"))?;
    Ok(out.flush()?)
}
