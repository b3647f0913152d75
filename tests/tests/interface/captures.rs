//! Tests that capture groups fill the fields of a variant, in the lexer and in streams.

use lexgen_macro::lex;
use lexgen_tests::{Trickle, generate, scanner};

lex! {
    let clock = r"(?<0>[0-9]{1,3}):(?<1>[0-9]{2})";

    #[derive(Debug, Clone, PartialEq)]
    #[lex(stream, feed, queue, state = u8)]
    enum Token<'src> {
        _ = " ",
        Str(&'src str) = r#""(?<0>[^"]*)""# | r"'(?<0>[^']*)'",
        Time(u8, u8) = clock,
        Length { value: f64, unit: Option<&'src str> } = r"(?<value>[0-9.]+)(?<unit>px|em)?",
        Length { value: f64, unit: Option<&'src str> } = r"~(?<value>[0-9]+)",
        Pair(&'src str, &'src [u8]) = r"(?<0>\w+)=(?<1>\w*)",
        Count { n: u8 } = r"#(?<n>[0-9]+)!?" => |lx| {
            lx.state += 1;
            lx.rewind(usize::from(lx.slice().ends_with('!')));
            (lx.slice() != "#0").then_some(())
        },
        Sized(usize, &'src str) = r"&[a-z]+" => |lx| (lx.slice().len(), lx.slice()),
        .. = "-",
    }
}

const TEXT: &str = "\"é\" '' 9:05 300:00 1.5em 2 ~3 ké=語 k= #7! #0 #300 &ab --'x'";

#[test]
fn groups_fill_fields() {
    use Token::*;
    use TokenErrorKind::*;
    let mut lexer = Token::lexer(TEXT);
    let items: Vec<_> = lexer.by_ref().map(|item| item.map_err(|error| error.kind())).collect();
    let expected = [
        Ok(Str("é")),
        Ok(Str("")),
        Ok(Time(9, 5)),
        Err(InvalidValue),
        Ok(Length { value: 1.5, unit: Some("em") }),
        Ok(Length { value: 2.0, unit: None }),
        Ok(Length { value: 3.0, unit: None }),
        Ok(Pair("ké", "語".as_bytes())),
        Ok(Pair("k", b"")),
        Ok(Count { n: 7 }),
        Err(Unexpected),
        Err(InvalidValue),
        Err(InvalidValue),
        Ok(Sized(3, "&ab")),
        Ok(Str("x")),
    ];
    assert_eq!((items, lexer.state), (expected.into(), 3));
}

#[test]
fn a_stream_lends_each_borrowed_field() {
    let mut reader = Token::reader(Trickle(TEXT.as_bytes(), 1));
    for expected in Token::lexer(TEXT) {
        assert_eq!(reader.next().unwrap().ok(), expected.ok());
    }
    assert!(reader.next().is_none());
}

#[test]
fn groups_read_bytes_too() {
    lex! {
        #[derive(Debug, PartialEq)]
        #[lex(bytes)]
        enum Frame<'a> { Data(u8, &'a [u8], &'a str) = r"(?<0>[0-9]+)(?<1>[\x80-\xFF]*):(?<2>[^;]*);" }
    }
    let items: Vec<_> = Frame::lexer(b"12\xFF\x80:\xC3\xA9;3:\xFF;").map(Result::ok).collect();
    assert_eq!(items, [Some(Frame::Data(12, b"\xFF\x80", "é")), None]);
}

#[test]
fn fixed_offsets_need_no_table() {
    let has_table =
        |rule: &str| generate(&format!("enum T<'a> {{ {rule} }}")).contains("GroupFinder");
    assert!(!has_table(r#"A(&'a str) = r"<(?<0>[^>]*)>" | r"\[(?<0>\w*)\]""#));
    assert!(!has_table(r#"A(u8, u8) = r"é(?<0>[0-9]{1,2}):(?<1>[0-9]{2})""#));
    assert!(has_table(r#"A(u8, u8) = r"(?<0>[0-9]+):(?<1>[0-9]+)""#));
    assert!(has_table(r#"A(&'a str) = r"[aé](?<0>b+)""#));
}

#[test]
fn a_group_is_unused_only_if_no_rule_uses_it() {
    let warnings = |rules: &str| scanner(rules).unwrap().warnings().len();
    let shared = r#"let n = r"(?<0>[0-9]+)"; enum T { _ = r"-{n}", _ = r"\+{n}", "#;
    assert_eq!(warnings(&format!("{shared} N(u8) = n }}")), 0);
    assert_eq!(warnings(&format!("{shared} N = n }}")), 1);
}

#[test]
fn an_option_of_the_users_own_is_parsed_whole_unless_a_group_fills_it() {
    mod my {
        #[derive(Debug, PartialEq)]
        pub struct Option<T>(pub T);

        impl std::str::FromStr for Option<u8> {
            type Err = ();

            fn from_str(text: &str) -> Result<Self, ()> {
                Ok(Self(text.len() as u8))
            }
        }
    }
    mod standard {
        pub use std::option::Option;
    }
    lex! {
        #[derive(Debug, PartialEq)]
        enum Token { Own(my::Option<u8>) = r"a+", Group(standard::Option<u8>) = r"b(?<0>[0-9])?" }
    }
    let tokens: Vec<_> = Token::lexer("aab").flatten().collect();
    assert_eq!(tokens, [Token::Own(my::Option(2)), Token::Group(None)]);
}

#[test]
fn a_cow_borrows_its_match_or_its_group() {
    use std::borrow::Cow;

    lexgen_macro::lex! {
        #[derive(Debug, PartialEq)]
        #[lex(bytes, stream)]
        enum Piece<'src> {
            Word(Cow<'src, str>) = r"[a-z\xFF]+",
            Pair(Cow<'src, [u8]>, Option<Cow<'src, str>>) = r"(?<0>[0-9])(=(?<1>[a-z]))?",
        }
    }
    let items: Vec<_> = Piece::lexer(b"ab1=x2\xFF").collect();
    let [Ok(word), Ok(pair), Ok(lone), Err(invalid)] = &items[..] else { panic!("{items:?}") };
    assert!(matches!(word, Piece::Word(Cow::Borrowed("ab"))));
    assert!(matches!(pair, Piece::Pair(Cow::Borrowed(b"1"), Some(Cow::Borrowed("x")))));
    assert!(matches!(lone, Piece::Pair(Cow::Borrowed(b"2"), None)));
    assert_eq!(invalid.kind(), PieceErrorKind::InvalidValue);
    assert_eq!(&Piece::reader(&b"1=x"[..]).next().unwrap().unwrap(), pair);
}
