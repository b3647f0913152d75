//! Tests lexers whose mode stack grows deep.

use lexgen_macro::lex;

lex! {
    #[derive(Debug, Clone)]
    enum Usual { mode Main | Inner { _ = "(" -> push(Inner), _ = ")" -> pop, _ = "x" } }
}

lex! {
    #[derive(Debug, Clone)]
    #[lex(max_depth = 16384, seek)]
    enum Deepest { mode Main | Inner { Open = "(" -> push(Inner), Close = ")" -> pop, A = "a" } }
}

#[test]
fn an_unexpected_end_is_at_the_innermost_open_push_however_far_apart_they_are() {
    for (depth, gap, closed) in [(256, 1, 1), (200, 1000, 1), (256, 5000, 1), (256, 600, 130)] {
        let text = format!("({}", "x".repeat(gap)).repeat(depth) + &")".repeat(closed);
        let error = Usual::lexer(&text).last().unwrap().unwrap_err();
        let start = (depth - closed - 1) * (gap + 1);
        assert_eq!((error.kind(), error.span()), (UsualErrorKind::UnexpectedEnd, start..start + 1));
    }
}

#[test]
fn a_clone_has_every_open_push() {
    for depth in [2, 32, 33, 34, 100] {
        let text = "(".repeat(depth) + ")";
        let mut lexer = Deepest::lexer(&text);
        lexer.nth(depth - 1);
        // The peek scans `)` and pops a mode. The stack that was saved for `unpeek` is thus one
        // deeper than the current one, and the clone must copy all of it.
        lexer.peek();
        let mut clone = lexer.clone();
        clone.unpeek();
        assert_eq!(clone.nth(1).unwrap().unwrap_err().span(), depth - 2..depth - 1);
    }
}

#[test]
fn the_deepest_stack_fits_the_default_stack_of_a_thread() {
    let scan = || {
        let text = "(".repeat(16384) + &")".repeat(16383);
        let mut lexer = Deepest::lexer(&text);
        lexer.nth(16383);
        lexer.peek();
        lexer.unpeek();
        (lexer.clone().count(), lexer.last().unwrap().unwrap_err().span())
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(scan).unwrap();
    assert_eq!(thread.join().unwrap(), (16384, 0..1));
}
