//! Prints the tree of its input, and then its faults: `echo '(+ 1 #) (f' | cargo run -p syntax-tree`.

use std::io::{self, Write};
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    let (tree, faults) = syntax_tree::parse(&text);
    write!(io::stdout(), "{tree:#?}")?;
    for (span, message) in &faults {
        let snippet = Snippet::source(&text).annotation(AnnotationKind::Primary.span(span.clone()));
        let report = Level::ERROR.primary_title(message).element(snippet);
        writeln!(io::stderr(), "{}", Renderer::plain().render(&[report]))?;
    }
    Ok(if faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
