//! Tokenizes the files that `lex!` includes. In a macro, a span cannot point into such a file.

use std::path::{Path, PathBuf};

use proc_macro2::{Group, Span, TokenStream, TokenTree};

use super::includes::Tokenizer;
use super::nesting;
use crate::diagnostic::{Diagnostic, Diagnostics};
use lexgen_base::encoding;

/// The tokenizer for `lex!`, which gives every token of a file the span of the file's `include`.
pub(crate) struct InMacro;

impl InMacro {
    /// Returns the path of the `Cargo.toml` of the crate being compiled. The paths that `lex!`
    /// includes are relative to its folder.
    pub(crate) fn manifest() -> PathBuf {
        let folder = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
        Path::new(&folder).join("Cargo.toml")
    }

    /// Returns an item that makes the compiler expand the macro again when the file at `path`
    /// changes. Returns `None` if the path cannot be made absolute or is not UTF-8.
    pub(crate) fn dependency_on(path: &Path) -> Option<TokenStream> {
        let path = std::path::absolute(path).ok()?;
        let path = path.to_str()?;
        Some(quote::quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        ))
    }
}

impl Tokenizer for InMacro {
    fn tokenize(
        &mut self,
        (path, bytes): (&Path, &[u8]),
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Option<TokenStream> {
        let name = path.display();
        let text = diagnostics.take(encoding::decode(bytes.into()).map_err(|fault| {
            let line = fault.before.matches('\n').count() + 1;
            Diagnostic::new(span, format!("{name}:{line}: {}", fault.message)).help(encoding::CURE)
        }))?;
        let tokens = text.parse().ok().and_then(|tokens| with_span(tokens, span, 0));
        diagnostics.take(tokens.ok_or_else(|| {
            let fault =
                "a stray character, an open string, or brackets that do not pair or nest too deep";
            Diagnostic::new(span, format!("`{name}` has {fault}"))
                .help(format!("`lexgen check {name}` shows the place"))
        }))
    }

    fn keeps_places(&self) -> bool {
        false
    }
}

/// Gives `span` to all of `tokens`, which stand inside `depth` groups. Returns `None` if the groups
/// nest too deep for this recursion.
fn with_span(tokens: TokenStream, span: Span, depth: usize) -> Option<TokenStream> {
    let respan = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token =
                Group::new(group.delimiter(), with_span(group.stream(), span, depth + 1)?).into();
        }
        token.set_span(span);
        Some(token)
    };
    (depth <= 2 * nesting::PATTERN_LIMIT).then(|| tokens.into_iter().map(respan).collect())?
}
