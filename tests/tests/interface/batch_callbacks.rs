//! Tests that `tokenize` and its variants run callbacks as the iterator does. That includes long
//! texts, where a separate branch-free scanner finds the tokens that have no callback.

use lexgen_macro::lex;

/// Returns 24 random texts of up to about 69 KB, most of them long enough for `tokenize` to use its
/// branch-free scanner. The pieces from `rare` make up 0.1%, 1% or 30% of a text's pieces, by
/// turns.
fn texts(rare: &'static [&str]) -> impl Iterator<Item = String> {
    (0..24).map(move |seed| {
        let (mut rng, mut text) = (fastrand::Rng::with_seed(seed), String::new());
        while text.len() < 3000 * seed as usize {
            let is_rare = rng.u32(..1000) < [1, 10, 300][seed as usize % 3];
            let pieces =
                if is_rare { rare } else { &["a", "if", "bc ", " ", "+", "-", "*", ";", "\n"] };
            text += rng.choice(pieces).unwrap();
        }
        text
    })
}

/// Asserts that `tokenize` and `tokenize_parallel` yield the same kinds and spans as the iterator,
/// and that `tokenize_with` ends with the same state.
macro_rules! assert_same {
    ($Token:ident, $text:expr) => {{
        let (mut lexer, mut expected) = ($Token::lexer($text), Vec::new());
        while let Some(item) = lexer.next() {
            expected.push((item.ok().map(|token| token.kind()), lexer.span()));
        }
        let (mut spans, mut others) = (Vec::new(), Vec::new());
        let state = $Token::tokenize_with($text, Default::default(), &mut spans).unwrap();
        assert!(spans.iter().map(|it| (it.kind(), it.span())).eq(expected), "{:?}", $text);
        assert_eq!(state, lexer.state);
        $Token::tokenize($text, &mut others).unwrap();
        $Token::tokenize_parallel($text, 2, &mut others).unwrap();
        assert_eq!(others, spans.repeat(2));
    }};
}

#[test]
fn callbacks_change_tokens_and_the_state() {
    lex! {
        #[lex(batch, queue, state = Vec<&'src str>)]
        enum Token<'src> {
            _ = r"[ \n]+",
            _ = r"#[a-z]*" => |lx| { let text = lx.slice(); lx.state.push(text) },
            If = "if" | "in" | "of",
            Name(&'src str) = r"[a-z]+",
            Plus = "+", Minus = "-", Star = "*", Semi = ";",
            Byte(u8) = r"[0-9]+" => |lx| lx.slice().parse().ok(),
            Raw = "<" => |lx| lx.remainder().find('>').map(|at| lx.bump(at + 1)),
            Dot = r"\.[a-z]+" => |lx| lx.rewind(lx.slice().len() - 1),
            Skipped = "~" => |lx| lx.skip_token(),
            Replaced = "@" => |lx| if lx.line_col().0 % 2 == 0 { lx.replace(Token::Semi) },
            Close = "}" => |lx| { lx.emit(Token::Semi); lx.emit(Token::If) },
            End = eof => |lx| lx.emit(Token::Semi),
        }
    }
    for text in texts(&["#x", "7", "300", "<", ">", ".if", "~", "@", "}", "é"]) {
        assert_same!(Token, &text);
    }
}

#[test]
fn callbacks_change_the_mode_under_a_stream_too() {
    lex! {
        #[lex(batch, stream, state = usize)]
        enum Token {
            Other = r"[^(]",
            Open = "(" => |lx| { lx.state += 1; lx.set_mode(TokenMode::Inner) },
            mode Inner {
                Text = r"[^)]+",
                Close = ")" -> goto(Main) => |lx| lx.state += 2,
            }
        }
    }
    for text in texts(&["(", ")"]) {
        assert_same!(Token, &text);
    }
}

#[test]
fn a_payload_without_a_callback_is_not_parsed() {
    lex! {
        #[lex(batch)]
        enum Token { Parsed(u8) = r"[0-9]+!" => |_| None, Unparsed(u8) = r"[0-9]+" }
    }
    let mut spans = Vec::new();
    Token::tokenize("1!300", &mut spans).unwrap();
    assert!(spans.iter().map(TokenSpan::kind).eq([None, Some(TokenKind::Unparsed)]));
}
