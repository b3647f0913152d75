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

/// Makes a `Side` that lists the tokens of a lexer's iterator. A `$use_token` is given each token
/// first.
macro_rules! iterator {
    ($lexer:ident $(, $use_token:expr)?) => {
        $crate::race::Side::listing(|text, out| {
            let mut lexer = $crate::lexers::$lexer::Token::lexer(text);
            while let Some(item) = lexer.next() {
                let kind = item.map_or($crate::race::ERROR, |token| {
                    $($use_token(&token);)?
                    token.kind() as u32
                });
                out.push($crate::race::Span::new(kind, lexer.span()));
            }
        })
    };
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

pub(crate) use {iterator, tokenize};
