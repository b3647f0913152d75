//! Writes the scanner for `src/rules.lex` to `rules.rs` in `OUT_DIR`.

fn main() -> Result<(), lexgen_core::Error> {
    lexgen_core::build("src/rules.lex")?;
    Ok(())
}
