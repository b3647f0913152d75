//! Prints the tree of its input: `echo '(+ 1 (f x))' | cargo run -p syntax-tree`.

use std::io::{self, Write};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let tree = syntax_tree::parse(&io::read_to_string(io::stdin())?)?;
    Ok(write!(io::stdout(), "{tree:#?}")?)
}
