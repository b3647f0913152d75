//! Several mode changes in one rule, pops that name their modes, and what a `mode` block can say.

use lexgen_macro::lex;
use lexgen_tests::scanner;

#[test]
fn a_goto_before_a_push_sets_where_the_pop_returns() {
    lex! {
        #[derive(Debug, PartialEq)]
        enum Token {
            Open = "(" -> goto(After) -> push(Inner),
            mode Inner { Close = ")" -> pop }
            mode After { X = "x" }
        }
    }
    let tokens: Result<Vec<_>, _> = Token::lexer("()x").collect();
    assert_eq!(tokens.unwrap(), [Token::Open, Token::Close, Token::X]);
}

#[test]
fn no_change_is_made_if_one_is_too_deep() {
    lex! {
        #[derive(Debug, PartialEq)]
        #[lex(max_depth = 2)]
        enum Token {
            mode * {
                Open = "(" -> push(A),
                Swap = "s" -> pop -> goto(B) -> push(B) -> push(B),
                Close = ")" -> pop,
            }
            mode A | B {}
        }
    }
    let mut lexer = Token::lexer("((s)s)))");
    let mut steps = Vec::new();
    while let Some(item) = lexer.next() {
        steps.push((item.map_err(|error| error.kind()), lexer.mode()));
    }
    use {Token::*, TokenMode::*};
    let expected = [
        (Ok(Open), A),
        (Ok(Open), A),
        (Err(TokenErrorKind::TooDeep), A),
        (Ok(Close), A),
        (Ok(Swap), B),
        (Ok(Close), B),
        (Ok(Close), B),
        (Ok(Close), B),
    ];
    assert_eq!(steps, expected);
}

#[test]
fn a_pop_with_modes_pops_once_and_only_to_them() {
    lex! {
        enum Token {
            mode * { A = "a" -> push(A), B = "b" -> push(B), Close = ")" -> pop(A | B) }
            mode A | B {}
        }
    }
    let mut lexer = Token::lexer("aba)))");
    let modes: Vec<_> = std::iter::from_fn(|| lexer.next().map(|_| lexer.mode().name())).collect();
    // The third `)` would return to `Main`, so the first `a` is still open at the end.
    assert_eq!(modes, ["A", "B", "A", "B", "A", "A", "A"]);
    assert_eq!(lexer.span(), 6..6);
}

#[test]
fn a_block_changes_the_mode_for_the_tokens_without_a_change_of_their_own() {
    lex! {
        enum Token {
            mode * -> goto(Operator) {
                _ = " ",
                Name = r"[a-z]+",
                Increment = "++" -> stay,
                Semicolon = ";" -> goto(Main),
            }
            mode Main -> goto(Operator) { Regex = r"/[a-z]+/" }
            mode Operator -> goto(Main) { Slash = "/" }
        }
    }
    let name = |item: Result<Token, _>| item.unwrap().kind().name();
    let names: Vec<_> = Token::lexer("a++ /b; ++ /c/").map(name).collect();
    assert_eq!(names, ["Name", "Increment", "Slash", "Name", "Semicolon", "Increment", "Regex"]);
}

#[test]
fn a_rule_makes_up_to_sixteen_changes() {
    let rules = |count| format!(r#"enum T {{ A = "a" {} }}"#, "-> push(Main) ".repeat(count));
    assert_eq!(
        scanner(&rules(16))
            .unwrap()
            .scan(&[b'a'; 17][..])
            .flatten()
            .filter(|it| it.kind.is_ok())
            .count(),
        16
    );
    let refusal = scanner(&rules(17)).unwrap_err().to_string();
    assert!(refusal.contains("past the limit of 16 mode changes"), "{refusal}");
}
