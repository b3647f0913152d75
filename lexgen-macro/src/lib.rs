//! The [`lex!`] macro of lexgen, a lexer generator for Rust.

use proc_macro::TokenStream;

/// Declares an enum of tokens together with their patterns, and generates its scanner.
///
/// ```
/// lexgen_macro::lex! {
///     let digit = r"[0-9]";
///
///     #[derive(Debug, PartialEq)]
///     pub enum Token<'src> {
///         _ = r"[ \t\r\n]+",          // `_` skips
///         Let = "let",                // a plain string is literal text
///         Equals = "=",
///         Name(&'src str) = r"[a-z]+", // a raw string is a regex
///         Int(i64) = r"{digit}+",     // other payloads use `FromStr`
///     }
/// }
///
/// let tokens: Result<Vec<Token>, TokenError> = Token::lexer("let x = 42").collect();
/// assert_eq!(tokens?, [Token::Let, Token::Name("x"), Token::Equals, Token::Int(42)]);
/// # Ok::<(), TokenError>(())
/// ```
///
/// The longest match wins, and the earlier rule wins a tie. The generated code depends on no
/// crate. The manual, in the repository's `docs` folder, has the rules and the generated API.
#[proc_macro]
pub fn lex(rules: TokenStream) -> TokenStream {
    let tokenize =
        |text: &str| text.parse::<TokenStream>().expect("a scanner is valid Rust").into();
    lexgen_frontend::expand(rules.into(), tokenize).into()
}
