//! Tests the rows of the flex table in `docs/moving-over.md`. A test's comment quotes the first
//! cell of a row, and the test expects the tokens that the flex rules in that cell would give.

use lexgen_macro::lex;

use super::spell;

fn tokens<T: std::fmt::Debug, E>(items: impl Iterator<Item = Result<T, E>>) -> String {
    let name = |item: Result<T, E>| item.map_or("!".into(), |token| format!("{token:?}"));
    items.map(name).collect::<Vec<_>>().join(" ")
}

/// Tests this row of `docs/moving-over.md`: `DIGIT [0-9]`, `{DIGIT}`
/// Tests this row of `docs/moving-over.md`: `"if" { return IF; }`
/// Tests this row of `docs/moving-over.md`: `[ \t]+ ;`
/// Tests this row of `docs/moving-over.md`: `[a-z]{-}[aeiou]`
#[test]
fn patterns() {
    lex! {
        let digit = r"[0-9]";
        #[derive(Debug)]
        enum Token { _ = r"[ \t]+", If = "if", Int = r"{digit}+", Consonant = r"[a-z--aeiou]" }
    }
    assert_eq!(
        spell(Token::lexer("if\t12 be").spanned()),
        "If@0..2 Int@3..5 Consonant@6..7 !@7..8"
    );
}

/// Tests this row of `docs/moving-over.md`: `yytext`, `yyleng`, `yylineno`
#[test]
fn the_match() {
    lex! {
        #[derive(Debug)]
        enum Token<'a> {
            _ = "\n",
            Word((&'a str, usize, usize)) = r"[a-z]+" => |lx| (lx.slice(), lx.span().len(), lx.line_col().0),
        }
    }
    assert_eq!(tokens(Token::lexer("a\nbc")), r#"Word(("a", 1, 1)) Word(("bc", 2, 2))"#);
}

/// Tests this row of `docs/moving-over.md`: `%x STR`, `<STR>...`, `<A,B>...`
/// Tests this row of `docs/moving-over.md`: `%s STR`
/// Tests this row of `docs/moving-over.md`: `BEGIN(STR)`, `yy_push_state(STR)`, `yy_pop_state()`
/// Tests this row of `docs/moving-over.md`: `<<EOF>>`
#[test]
fn start_conditions() {
    lex! {
        #[derive(Debug)]
        enum Token {
            ToA = "a" -> goto(A),
            mode Main | Str { Shared = "s", End = eof }
            mode A | B { Push = "(" -> push(Str), Begin = "'" -> goto(Str) }
            mode Str { Pop = ")" -> pop }
        }
    }
    assert_eq!(
        tokens(Token::lexer("sas(s)'as")),
        "Shared ToA ! Push Shared Pop Begin ! Shared End"
    );
}

/// Tests this row of `docs/moving-over.md`: `a/b`
/// Tests this row of `docs/moving-over.md`: `^a`, `a$`
#[test]
fn context() {
    lex! {
        let a = "f";
        let b = "(";
        #[derive(Debug)]
        enum Token { Call = a / counted(b), First = r"(?-R)^a", Last = r"a" / counted("\n"), Other = r"(?s)." }
    }
    assert_eq!(tokens(Token::lexer("f(f")), "Call Other Other");
    lex! { #[derive(Debug)] enum Range { Low = "1" / counted(".."), Real = "1.", Dot = "." } }
    assert_eq!(tokens(Range::lexer("1..1.")), "Low Dot Dot Real");
    assert_eq!(
        tokens(Token::lexer("a\ra\ra\naa")),
        "First Other Other Other Last Other First Other"
    );
}

/// Tests this row of `docs/moving-over.md`: `yyless(n)` for `n` above 0
/// Tests this row of `docs/moving-over.md`: `"@" { yymore(); }`
/// Tests this row of `docs/moving-over.md`: `REJECT`
#[test]
fn taking_less_or_more() {
    lex! {
        #[derive(Debug)]
        enum Token {
            Less = r"<+" => |lx| { let n = 1; lx.rewind(lx.slice().len() - n) },
            .. = "@",
            Name = r"[a-z]+" - "if",
            If = "if",
        }
    }
    assert_eq!(
        spell(Token::lexer("<<@a<if").spanned()),
        "Less@0..1 Less@1..2 Name@2..4 Less@4..5 If@5..7"
    );
}

/// Tests this row of `docs/moving-over.md`: `. { yyless(0); BEGIN(INITIAL); }`
#[test]
fn leaving_a_mode_without_taking_input() {
    lex! {
        #[derive(Debug)]
        enum Token {
            Open = "$" -> goto(Str),
            Other = r"[0-9a-z]",
            mode Str { Text = r"[0-9]", _ = "" / counted(r".") -> goto(Main) }
        }
    }
    assert_eq!(tokens(Token::lexer("1$12a3")), "Other Open Text Text Other Other");
}

/// Tests this row of `docs/moving-over.md`: `%option case-insensitive`, `(?i:if)`
#[test]
fn any_case() {
    lex! { #[derive(Debug)] #[lex(nocase_ascii)] enum Token { Ask = "ask", Name = r"[a-z]+" } }
    lex! { enum Single { If = nocase_ascii("if") } }
    assert_eq!(tokens(Token::lexer("AsK.ASKS.aſk")), "Ask ! Name ! Name ! Name");
    assert_eq!(Single::matches("iF"), Some(SingleKind::If));
}

/// Tests this row of `docs/moving-over.md`: `yyin`
#[test]
fn a_file() {
    lex! { #[derive(Debug)] #[lex(stream)] enum Token { A = "a" } }
    let file = std::io::Cursor::new("aa");
    assert_eq!(tokens(Token::reader(file)), "A A");
}
