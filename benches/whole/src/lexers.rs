//! The lexers that the build script has derived, and the ways in which they are run.

macro_rules! lexers {
    ($($name:ident),*) => {$(
        #[allow(dead_code, reason = "the benchmark uses few of the generated methods")]
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}

lexers!(javascript_kinds, javascript_callbacks, javascript_values, python, rust);
lexers!(javascript_cursor, python_cursor, c_cursor, javascript_editor);
lexers!(c_in_one_mode, c_in_two_modes, rust_in_one_mode, rust_in_two_modes);

/// The example's error type converts only from the errors of one lexer.
macro_rules! faults_from {
    ($($name:ident),*) => {$(
        impl From<$name::TokenError> for crate::fault::Fault {
            fn from(_: $name::TokenError) -> Self {
                Self::UnexpectedCharacter
            }
        }
    )*};
}

faults_from!(javascript_cursor, javascript_editor);

/// A `Side` for each lexer that lists the tokens of its iterator. Each is written once, since a lexer
/// with several callers is no longer inlined, and the parts would then change each other's figures.
pub mod iterators {
    use std::hint::black_box;

    use crate::race::{ERROR, Side, Span};

    /// A `$use_token` is given each token first.
    macro_rules! iterators {
        ($($lexer:ident $(: $use_token:expr)?),*) => {$(
            pub fn $lexer() -> Side {
                Side::listing(|text, out| {
                    let mut lexer = super::$lexer::Token::lexer(text);
                    while let Some(item) = lexer.next() {
                        let kind = item.map_or(ERROR, |token| {
                            $($use_token(&token);)?
                            token.kind() as u32
                        });
                        out.push(Span::new(kind, lexer.span()));
                    }
                })
            }
        )*};
    }

    iterators!(javascript_kinds, javascript_callbacks, javascript_values: black_box, python, rust);
    iterators!(c_in_one_mode, c_in_two_modes, rust_in_one_mode, rust_in_two_modes);
}

/// Makes a `Side` that calls a lexer's `tokenize`.
macro_rules! tokenize {
    ($lexer:ident) => {
        $crate::race::Side::new(
            |text, out| $crate::lexers::$lexer::Token::tokenize(text, out).expect("it is short"),
            |token| {
                let kind = token.kind().map_or($crate::race::ERROR, |kind| kind as u32);
                $crate::race::Span::new(kind, token.span())
            },
        )
    };
}

pub(crate) use tokenize;
