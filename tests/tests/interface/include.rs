//! Tests `include`, which reads definitions or a whole rule set from other files.

use std::fs;

use lexgen_core::automata::Options;
use lexgen_core::{Error, Generated, Source, generate};
use lexgen_frontend::expand;

lexgen_macro::lex! {
    include "tests/interface/rules/numbers.lex";
    include "tests/interface/rules/digits.lex";

    #[derive(Debug, PartialEq)]
    enum Token { Count(NonZeroU8) = number }
}

#[test]
fn the_macro_reads_from_the_crate_and_each_file_once() {
    assert_eq!(Token::lexer("12").next(), Some(Ok(Token::Count(NonZeroU8::new(12).unwrap()))));
}

#[test]
fn the_macro_can_take_its_enum_from_a_file() {
    let doubled = |text: &'static str| Whole::lexer(text).flatten().collect::<Vec<_>>();
    fn double(lx: &mut WholeLexer<'_>) -> Option<u8> {
        lx.slice().parse::<u8>().ok()?.checked_mul(2)
    }
    lexgen_macro::lex! {
        include "tests/interface/rules/whole.lex";
        let blank = " ";
    }
    assert_eq!(doubled("4 21"), [Whole::Doubled(8), Whole::Doubled(42)]);
}

/// Writes `files` to a temporary folder, and generates a scanner from the first of them. The
/// folder's path is removed from error messages, so that they are the same each time.
fn generate_from(files: &[(&str, &[u8])]) -> Result<Generated, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    let source = Source::read(folder.path().join(files[0].0)).unwrap();
    let tidy =
        |error: Error| error.to_string().replace(&format!("{}/", folder.path().display()), "");
    generate(&source, &Options::new()).map_err(tidy)
}

const MAIN: (&str, &[u8]) = ("main.lex", b"include \"sub/a.lex\";\nenum T { A = a }");

#[test]
fn a_path_starts_at_the_including_file() {
    let utf16: Vec<u8> =
        "\u{FEFF}use std::fmt;\r\nlet b = 'b';".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files = [MAIN, ("sub/a.lex", b"include \"b.lex\"; let a = b;"), ("sub/b.lex", &utf16)];
    let generated = generate_from(&files).unwrap();
    assert!(generated.code.contains("use std::fmt;"));
    let names: Vec<_> = generated.includes.iter().map(|path| path.file_name().unwrap()).collect();
    assert_eq!(names, ["b.lex", "a.lex"]);
}

#[test]
fn a_fault_shows_once_in_the_file_that_has_it() {
    let included: [&[u8]; 7] = [
        b"\nlet a = r\"(\";",
        b"include \"../main.lex\";",
        b"include \"none.lex\";",
        b"include \".\";",
        b"let a = \"a\"; enum Other { B = \"b\" }",
        b"let a = \"\xE9\";",
        b"let a = \"a;",
    ];
    let errors = included.map(|text| generate_from(&[MAIN, ("sub/a.lex", text)]).unwrap_err());
    let twice = [
        ("main.lex", &b"include \"sub/a.lex\";\nlet a = 'a'; enum T { A = a }"[..]),
        ("sub/a.lex", b"let a = 'b';"),
    ];
    insta::assert_snapshot!(errors.join("\n\n") + "\n\n" + &generate_from(&twice).unwrap_err());
}

#[test]
fn the_macro_names_the_file_and_the_item_of_a_fault() {
    let folder = tempfile::tempdir().unwrap();
    let [outer, inner] = ["a.lex", "b.lex"].map(|name| folder.path().join(name));
    fs::write(&outer, "include \"b.lex\"; let a = b | c;").unwrap();
    fs::write(&inner, "let b = nope; let c = \"[a-z]+\"; let d = 'd' 'e';").unwrap();
    let rules = format!("include {outer:?}; enum T {{ A = a, C = c, X = other }}");
    let expansion = expand(rules.parse().unwrap(), |text| text.parse().unwrap()).to_string();
    let origins =
        expansion.split("this is at ").skip(1).map(|rest| rest.split("\\n").next().unwrap());
    let expected = ["d", "b", "c"].map(|name| format!("`let {name}` in `{}`", inner.display()));
    assert_eq!(origins.collect::<Vec<_>>(), expected);
}

#[test]
fn the_macro_names_the_file_of_a_faulty_enum() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rules.lex");
    fs::write(&path, "pub enum T { A = r\"[a-z]\", B = 'b' }").unwrap();
    let rules = format!("let own = nope; include {path:?};");
    let expansion = expand(rules.parse().unwrap(), |text| text.parse().unwrap()).to_string();
    let note = format!("this is at `enum T` in `{}`", path.display());
    let noted = |fault: &str| {
        expansion.split("compile_error").find(|it| it.contains(fault)).unwrap().contains(&note)
    };
    assert!(noted("can never win") && !noted("unknown name"), "{expansion}");
}
