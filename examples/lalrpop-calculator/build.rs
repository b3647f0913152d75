//! Generates both parsers, and then the lexer of the one that has its terminals in the grammar.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lalrpop::process_src()?;
    lexgen_lalrpop::compile_lexers()?;
    Ok(())
}
