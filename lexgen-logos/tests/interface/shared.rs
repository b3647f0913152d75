//! Tests the behaviour that must be the same as in logos. The workspace's tests run this file under
//! logos too.

#![allow(dead_code, reason = "many fields are read only by `Debug`")]

use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source, Span};

/// Formats each item of `lexer` with its span, as in `Ok(Name)@0..3`.
pub fn items<'s, T: Logos<'s> + std::fmt::Debug>(lexer: Lexer<'s, T>) -> String {
    let items: Vec<_> = lexer.spanned().map(|(item, span)| format!("{item:?}@{span:?}")).collect();
    items.join(" ")
}

#[derive(Logos, Debug, Clone, PartialEq)]
#[logos(skip " +")]
enum Word {
    #[regex("[a-z]+")]
    Name,
    #[token("if")]
    #[token("when", ignore(case))]
    If,
    #[token("...")]
    Ellipsis,
    #[regex("<.*?>")]
    Tag,
    #[token("!é")]
    Accent,
}

#[test]
fn the_longest_match_wins_and_then_the_priority() {
    assert_eq!(items(Word::lexer("if iffy WHEN")), "Ok(If)@0..2 Ok(Name)@3..7 Ok(If)@8..12");
    assert_eq!(items(Word::lexer("<a> <b>")), "Ok(Tag)@0..7");

    #[derive(Logos, Debug)]
    enum Token {
        #[token("ab")]
        NeverWins,
        #[regex("[a-z]+", priority = 5)]
        Name,
        // The default priority counts bytes for a `#[token]`, but characters for a `#[regex]`.
        #[regex("é€?")]
        Regex,
        #[token("é")]
        Text,
        // The next two rules tie only on "0", where the rule of `Zero` has a higher priority.
        #[token("0")]
        #[regex("[01]")]
        Tied,
        #[token("0", priority = 3)]
        Zero,
    }
    assert_eq!(
        items(Token::lexer("abé01")),
        "Ok(Name)@0..2 Ok(Text)@2..4 Ok(Zero)@4..5 Ok(Tied)@5..6"
    );
}

#[test]
fn an_error_covers_what_could_have_become_a_token() {
    assert_eq!(items(Word::lexer("..x")), "Err(())@0..2 Ok(Name)@2..3");
    assert_eq!(items(Word::lexer("<a\n")), "Err(())@0..2 Err(())@2..3");
    // A rule expects `é` after `!`. `è` starts with the same byte as `é`, so it joins the error for
    // `!`, whereas `λ` does not.
    assert_eq!(items(Word::lexer("!è!λ")), "Err(())@0..3 Err(())@3..4 Err(())@4..6");
}

#[test]
fn a_partial_lexer_stops_where_more_input_could_matter() {
    for (text, expected, rest) in
        [("if ..", 1, ".."), ("if ...", 2, ""), ("if", 0, "if"), ("if  ", 1, "  "), ("?", 1, "")]
    {
        let mut lexer = Lexer::<Word>::new_partial(text);
        assert_eq!((lexer.by_ref().count(), lexer.remainder()), (expected, rest), "{text}");
        assert_eq!(lexer.slice(), "");
    }
    assert_eq!(Lexer::<Word>::partial_with_extras("if", ()).morph::<Word>().next(), None);
}

#[derive(Debug, Clone, Default, PartialEq)]
enum Fault {
    #[default]
    Default,
    At(Span),
    Said(&'static str),
}

impl From<&'static str> for Fault {
    fn from(message: &'static str) -> Self {
        Self::Said(message)
    }
}

#[test]
fn every_result_of_a_callback() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = u8, error(Fault, |lexer| Fault::At(lexer.span())))]
    #[logos(skip("_", |lexer| lexer.extras += 1) skip("-", logos::skip))]
    #[logos(skip("=+", |lexer| long(lexer).then_some(()).ok_or("short")))]
    #[logos(skip("~+", callback = |lexer| long(lexer).then_some(Skip).ok_or("short")))]
    enum Token {
        #[regex("a+", |_| ())]
        #[regex("b+", long)]
        #[regex("c+", |lexer| long(lexer).then_some(()))]
        #[regex("d+", |lexer| long(lexer).then_some(()).ok_or("short"))]
        #[regex("e+", |lexer| filter(lexer, ()))]
        #[regex("f+", |lexer| filter_or_fail(lexer, ()))]
        #[regex("g+", |_| Skip)]
        #[regex("h+", |lexer| long(lexer).then_some(Skip).ok_or("short"))]
        #[regex("i+", |_| Token::Value(9))]
        #[regex("j+", |lexer| long(lexer).then_some(Token::Value(9)).ok_or("short"))]
        #[regex("k+", |lexer| filter(lexer, Token::Value(9)))]
        #[regex("l+", |lexer| filter_or_fail(lexer, Token::Value(9)))]
        Unit,
        #[regex("m+", |lexer| lexer.extras)]
        #[regex("n+", |lexer| long(lexer).then_some(1))]
        #[regex("o+", |lexer| long(lexer).then_some(1).ok_or("short"))]
        #[regex("p+", |lexer| filter(lexer, 1))]
        #[regex("q+", |lexer| filter_or_fail(lexer, 1))]
        #[regex("r+", |_| None)]
        #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
        Value(u8),
    }
    fn long(lexer: &Lexer<'_, Token>) -> bool {
        lexer.span().len() > 1
    }
    fn filter<T>(lexer: &Lexer<'_, Token>, value: T) -> Filter<T> {
        if long(lexer) { Filter::Emit(value) } else { Filter::Skip }
    }
    fn filter_or_fail<T>(lexer: &Lexer<'_, Token>, value: T) -> FilterResult<T, &'static str> {
        match lexer.span().len() {
            1 => FilterResult::Error("short"),
            2 => FilterResult::Emit(value),
            _ => FilterResult::Skip,
        }
    }

    let (unit, value) = (|| Some(Ok(Token::Unit)), |value| Some(Ok(Token::Value(value))));
    let (unmatched, short) = (|| Some(Err(Fault::At(0..1))), || Some(Err(Fault::Said("short"))));
    for (letter, expected) in [
        ("a", [unit(), unit(), unit()]),
        ("b", [unmatched(), unit(), unit()]),
        ("c", [unmatched(), unit(), unit()]),
        ("d", [short(), unit(), unit()]),
        ("e", [None, unit(), unit()]),
        ("f", [short(), unit(), None]),
        ("g", [None, None, None]),
        ("h", [short(), None, None]),
        ("i", [value(9), value(9), value(9)]),
        ("j", [short(), value(9), value(9)]),
        ("k", [None, value(9), value(9)]),
        ("l", [short(), value(9), None]),
        ("_m", [value(1), value(1), value(1)]),
        ("n", [unmatched(), value(1), value(1)]),
        ("o", [short(), value(1), value(1)]),
        ("p", [None, value(1), value(1)]),
        ("q", [short(), value(1), None]),
        ("r", [unmatched(), Some(Err(Fault::At(0..2))), Some(Err(Fault::At(0..3)))]),
        ("7", [value(7), value(77), Some(Err(Fault::At(0..3)))]),
        ("-", [None, None, None]),
        ("=", [short(), None, None]),
        ("~", [short(), None, None]),
        ("?", [unmatched(), unmatched(), unmatched()]),
    ] {
        assert_eq!([1, 2, 3].map(|n| Token::lexer(&letter.repeat(n)).next()), expected, "{letter}");
    }
}

#[test]
fn a_callback_can_bump_scan_on_and_morph() {
    #[derive(Logos, Debug, Clone, PartialEq)]
    #[logos(error = Fault)]
    enum Token<'a> {
        #[token("#", |lexer| { lexer.bump(lexer.remainder().len().min(2)); lexer.slice() })]
        Bumped(&'a str),
        #[token("+", |lexer| lexer.next().is_some())]
        Ahead,
        #[token("(", words)]
        Words(usize),
    }
    fn words<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> usize {
        let mut inner = lexer.clone().morph::<Word>();
        let count = inner.by_ref().map_while(Result::ok).count();
        *lexer = inner.morph();
        count
    }
    assert_eq!(
        items(Token::lexer("#ab+#cd(x y)?")),
        r##"Ok(Bumped("#ab"))@0..3 Ok(Ahead)@4..7 Ok(Words(2))@11..12 Err(Default)@12..13"##
    );
}

#[test]
fn morphing_keeps_the_span_and_converts_the_extras() {
    #[derive(Logos, Debug, Clone)]
    #[logos(extras = u8)]
    enum Narrow {
        #[token("a")]
        A,
    }
    #[derive(Logos, Debug)]
    #[logos(extras = u64)]
    enum Wide {}

    let mut lexer = Narrow::lexer_with_extras("ab", 7);
    lexer.next();
    let wide = lexer.clone().morph::<Wide>();
    assert_eq!((wide.extras, wide.slice(), wide.remainder(), wide.source()), (7, "a", "b", "ab"));
    assert_eq!(lexer.clone().morph_with_extras::<Wide>(1).extras, 1);
    assert_eq!(lexer.clone().morph_default_extras::<Wide>().extras, 0);
    assert_eq!(lexer.clone().morph_map_extras::<Wide, _>(|it| u64::from(it) * 2).extras, 14);
    assert_eq!(format!("{lexer:?}"), r#"Lexer { source: "ab", extras: 7, .. }"#);
}

#[test]
fn a_spanned_iterator_is_its_lexer_too() {
    let mut spanned = Word::lexer("if?? x ").spanned();
    spanned.next();
    spanned.bump(2);
    assert_eq!((spanned.slice(), spanned.clone().next()), ("if??", Some((Ok(Word::Name), 5..6))));
    assert_eq!((spanned.by_ref().count(), spanned.span()), (1, 7..7));
}

#[test]
#[should_panic]
fn a_bump_into_a_character_panics() {
    Word::lexer("é").bump(1);
}

#[test]
fn bytes_and_subpatterns() {
    #[derive(Logos, Debug)]
    #[logos(utf8 = false, subpattern high = b"[\x80-\xFF]", subpattern pair = "(?&high){2}|é")]
    enum Token<'s> {
        #[regex(b"<(?&pair)")]
        Pair(&'s [u8]),
        #[token(b"k\xFF", ignore(case))]
        Raw,
        #[regex(r"\p{Greek}")]
        Greek,
    }
    assert_eq!(
        items(Token::lexer(b"<\xFF\x80K\xFF\xCE\xBB\xCE")),
        "Ok(Pair([60, 255, 128]))@0..3 Ok(Raw)@3..5 Ok(Greek)@5..7 Err(())@7..8"
    );
}

#[test]
fn lifetimes_and_type_parameters() {
    #[derive(Logos, Debug)]
    #[logos(type Text = &str, type Number = u8, extras = Vec<&'s str>)]
    enum Generic<'a, Text, Number: Copy> {
        #[token("a")]
        Text(Text),
        #[token("b", |lexer| { lexer.extras.push(lexer.slice()); 1 })]
        Number(Number),
        #[token("c")]
        Own(&'a str),
    }
    assert_eq!(
        items(Generic::lexer("abc")),
        r#"Ok(Text("a"))@0..1 Ok(Number(1))@1..2 Ok(Own("c"))@2..3"#
    );

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, extras = &'s str)]
    enum Outlives<'s> {
        #[token("a", |lexer| lexer.extras)]
        Extra(&'s str),
    }
    let token = Outlives::lexer_with_extras(&String::from("a"), "kept").next();
    assert_eq!(token, Some(Ok(Outlives::Extra("kept"))));

    #[derive(Logos, Debug)]
    #[logos(lifetime = 'text, extras = &'other str)]
    enum Both<'other, 'text: 'other> {
        #[token("a")]
        Text(&'text str),
        #[token("b", |lexer| lexer.extras)]
        Other(&'other str),
    }
    assert_eq!(
        items(Both::lexer_with_extras("ab", "x")),
        r#"Ok(Text("a"))@0..1 Ok(Other("x"))@1..2"#
    );
}

#[test]
fn odd_variants_and_a_derive_from_a_macro() {
    mod elsewhere {
        pub(crate) use logos as library;
    }
    macro_rules! tokens {
        ($extras:ty, $callback:path, $($(#[$rule:meta])? $name:ident $($text:literal)? = $number:expr),*) => {
            #[derive(Logos, Debug, Clone, Copy)]
            #[logos(crate = elsewhere::library, extras = $extras)]
            #[allow(non_camel_case_types)]
            #[repr(u16)]
            enum Token {
                $($(#[$rule])? $(#[token($text, $callback)])? $name = $number,)*
                #[cfg(any())]
                #[token("match")]
                Absent,
            }
        };
    }
    fn lex(lexer: &mut Lexer<'_, Token>) {
        lexer.extras += 1;
    }
    tokens!(u8, lex, r#match "match" = 40, Declared = 2, #[regex("[0-9]")] Action = 7, Error "!" = 9);

    let mut lexer = Token::lexer("match1!");
    let numbers: Vec<_> =
        lexer.by_ref().flatten().chain([Token::Declared]).map(|it| it as u16).collect();
    assert_eq!((numbers, lexer.extras), (vec![40, 7, 9, 2], 2));
}

#[test]
fn the_trait_can_be_implemented_by_hand() {
    #[derive(Debug)]
    struct Pair;
    impl<'s> Logos<'s> for Pair {
        type Extras = ();
        type Source = str;
        type Error = ();

        fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
            (lexer.remainder().len() >= 2).then(|| lexer.bump(2)).map(|()| Ok(Self))
        }
    }
    assert_eq!(items(Pair::lexer("abcde")), "Ok(Pair)@0..2 Ok(Pair)@2..4");
}

#[test]
fn the_hidden_trait_moves_the_span() {
    use logos::internal::LexerInternal;

    let mut lexer = Word::lexer("a bé");
    lexer.nth(1);
    assert_eq!((lexer.offset(), lexer.read::<u8>(0), lexer.is_prefix()), (2, Some(b'a'), false));
    lexer.end_to_boundary(4);
    assert_eq!(lexer.span(), 2..5);
    lexer.end(3);
    lexer.trivia();
    assert_eq!(lexer.span(), 3..3);
}

#[test]
fn sources_read_chunks_and_slices() {
    let text = String::from("aé");
    assert_eq!((text.read::<u8>(0), text.read::<u8>(3)), (Some(b'a'), None));
    assert_eq!((text.read::<&[u8; 2]>(1), text.read::<&[u8; 2]>(2)), (Some(b"\xC3\xA9"), None));
    assert_eq!((text.slice(1..3), text.slice(1..2), Source::len(&text)), (Some("é"), None, 3));
    assert_eq!((text.is_boundary(2), text.find_boundary(2), text.find_boundary(1)), (false, 3, 1));
    let bytes = text.as_bytes();
    assert_eq!(
        (bytes.is_boundary(2), bytes.is_boundary(4), bytes.find_boundary(2)),
        (true, false, 2)
    );
    assert_eq!((bytes.slice(0..1), bytes.slice(0..4)), (Some(&b"a"[..]), None));
}

#[test]
fn callbacks_may_borrow_be_generic_and_use_the_hidden_trait() {
    #[derive(Default)]
    struct Names(String);
    impl Names {
        fn look_up(&self) -> Result<u32, &str> {
            Err(&self.0)
        }
    }
    fn generic<L>(_: L) {}

    #[derive(Logos, Debug)]
    #[logos(extras = Names, error(String, |lexer| lexer.slice().to_owned()))]
    enum Token {
        #[token("a", |lexer| lexer.extras.look_up())]
        Borrowing(#[expect(dead_code)] u32),
        #[token("b", generic)]
        Generic,
        #[token("c", |lexer| { lexer.trivia(); })]
        Hidden,
    }
    let expected = r#"Err("")@0..1 Ok(Generic)@1..2 Ok(Hidden)@3..3 Err("?")@3..4"#;
    assert_eq!(items(Token::lexer("abc?")), expected);
}
