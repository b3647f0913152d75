//! The lexer's errors, as the protocol's diagnostics.

use javascript_lexer::TokenReadError;
use lsp_types::{Diagnostic, DiagnosticSeverity, Range};

use crate::document::{Document, position};

/// A file with more errors than this is hardly JavaScript, and more would only slow the editor down.
const MOST_DIAGNOSTICS: usize = 200;

/// Returns the errors of the whole file. Unlike highlighting, that takes a full scan.
pub fn of(document: &mut Document) -> Vec<Diagnostic> {
    let ((text, mut reader), mut diagnostics) = (document.tokens_near(0), Vec::new());
    while diagnostics.len() < MOST_DIAGNOSTICS
        && let Some(item) = reader.next()
    {
        // A rope is UTF-8, and reading it cannot fail, so all errors are the lexer's.
        if let Err(TokenReadError::Lex(fault)) = item {
            let span = reader.span();
            diagnostics.push(Diagnostic {
                range: Range::new(position(text, span.start), position(text, span.end)),
                severity: Some(DiagnosticSeverity::ERROR),
                message: fault.to_string(),
                ..Diagnostic::default()
            });
        }
    }
    diagnostics
}
