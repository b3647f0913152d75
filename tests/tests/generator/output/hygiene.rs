//! Tests that generated code compiles whatever names, options and compiler flags surround it.

use lexgen_macro::lex;
use lexgen_tests::compiled::Program;
use lexgen_tests::generate;

const EVERYTHING: &str = r#"
    /// Documented.
    #[derive(Debug, Clone)]
    #[lex(OPTIONS)]
    pub enum Token<'a> {
        _ = r"\s+",
        /// A keyword.
        Key = "a" | "b" | "c" | "d",
        /// A name.
        Name(&'a str) = r"\p{L}+",
        /// A number.
        Number(u8) = r"^[0-9]+\b" / !".",
        /// A pair.
        Pair {
            /// The first.
            key: &'a str,
            /// The second.
            value: ::core::option::Option<u8>,
        } = r"<(?<key>\w+)(=(?<value>[0-9]+))?>",
        .. = "\\",
        ! = "??",
        /// A quote.
        Quote = "\"*/\u{202E}" -> push(Inner),
        mode Inner {
            /// The end.
            End = eof,
            _ = "" / counted("!") -> pop,
        }
    }"#;

fn files(main: &str, options: &[&str]) -> Vec<(String, String)> {
    let scanner = |(index, options): (usize, &&str)| {
        (format!("scanner{index}.rs"), generate(&EVERYTHING.replace("OPTIONS", options)))
    };
    options.iter().enumerate().map(scanner).chain([("main.rs".into(), main.into())]).collect()
}

fn compiler_errors(library: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("lib.rs"), library).unwrap();
    let flags = ["lib.rs", "--edition=2024", "--crate-type=lib", "--emit=metadata"];
    let output = std::process::Command::new("rustc").args(flags).current_dir(&folder).output();
    String::from_utf8(output.unwrap().stderr).unwrap()
}

#[test]
fn no_lint_fires_however_little_is_used() {
    let main = "//! Documented.\n#![deny(missing_docs, missing_debug_implementations, unreachable_pub, unused_qualifications, rust_2018_idioms)]\n\
                mod scanner0;\n/// Documented.\npub mod scanner1;\nmod inner { include!(\"scanner2.rs\"); }\nmod tiny;\n";
    let mut files = files(
        main,
        &[
            "",
            "batch, stream, feed, seek, take, bom, merge_errors, queue, state = u8",
            "safe, batch, stream",
        ],
    );
    files.push(("tiny.rs".into(), generate(r#"enum Tiny { A(u8) = "1" => |_| 1, Never }"#)));
    for edition in ["--edition=2021", "--edition=2024"] {
        Program::compile_with(
            "clippy-driver",
            &files,
            &[edition, "--crate-type=lib", "--emit=metadata", "-Wclippy::pedantic"],
        );
    }
}

/// A scanner gets a copy of only those parts of lexgen's runtime that its rules and options need.
/// No combination may leave out a part that the copied code uses.
#[test]
fn any_rules_compile_with_any_options() {
    let rules = [
        r#"A = "a""#,
        r#"_ = r" +", B(u8) = r"[0-9]+""#,
        r#"K = "if" | "in" | "do" | "fn", Name = r"[a-z]+""#,
        r#"S = nocase("as") | nocase_ascii("internationalization") | "ab" | "ac", Word = r"[A-Za-z]+""#,
        r#"Long = r"<[^>]*>""#,
        r#"Back = r"!(=={5})?""#,
        r#"Line = r"^#""#,
        r#"Word = r"\b%+\b""#,
        r#"Near = "?" / "?""#,
        r#"Far = "@" / r" *;""#,
        r#"Wide = r"(?u)\p{Greek}+""#,
        r#"End = eof"#,
        r#"Goto = "g:" -> goto(Main)"#,
        r#"mode Inner { I = "i" }"#,
        r#"Push = "(" -> push(Other), mode Other { Pop = ")" -> pop }"#,
        r#"Declared(u8)"#,
        r#"Numbered = 70, #[cfg(any())] Absent"#,
        r#"Counted = "~" / counted("~")"#,
        r#".. = "k:""#,
        r#"_ = "" -> pop"#,
        r#"! = "e:""#,
        r#"Empty = "" / counted(r"`+'") -> goto(Main)"#,
        r#"Pair { x: u8, y: Option<u8> } = r"\[(?<x>[0-9]+)(,(?<y>[0-9]+))?\]""#,
    ];
    let options = [
        "bytes",
        "safe",
        "queue",
        "batch",
        "stream",
        "feed",
        "seek",
        "take",
        "parser",
        "resume",
        "columns = utf16",
        "bom",
        "merge_errors",
        "state = u8",
        "error = Box<dyn std::error::Error>",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut files, mut main) = (Vec::new(), String::new());
    for index in 0..4 * rules.len() {
        // Four passes over the rules: each rule alone, then alone with random options, and then
        // twice with random options and other rules.
        let mut chosen = vec![rules[index % rules.len()]];
        chosen.extend(
            rules
                .iter()
                .filter(|it| index >= 2 * rules.len() && **it != chosen[0] && rng.u8(..4) == 0)
                .collect::<Vec<_>>(),
        );
        let options: Vec<_> =
            options.into_iter().filter(|_| index >= rules.len() && rng.bool()).collect();
        if index % 3 == 0 {
            chosen.push(r#"Called = "$" => |_| ()"#);
        }
        chosen.sort_by_key(|rule| rules.iter().position(|it| it == rule));
        let (options, chosen) = (options.join(", "), chosen.join(", "));
        let repr = if chosen.contains("Numbered") { "#[repr(u8)]" } else { "" };
        let text = format!("{repr} #[lex({options})] pub enum Token {{ {chosen} }}");
        let Ok(generated) =
            lexgen_core::generate(&lexgen_core::Source::new("", &text), &Default::default())
        else {
            assert!(index >= 2 * rules.len(), "{text}");
            continue;
        };
        files.push((format!("scanner{index}.rs"), generated.code));
        main += &format!("pub mod scanner{index};");
    }
    assert!(files.len() > 3 * rules.len());
    files.push(("main.rs".into(), main));
    Program::compile(&files, &["--crate-type=lib", "--emit=metadata"]);
}

#[test]
fn it_needs_neither_std_nor_a_prelude_nor_unsafe() {
    let flags = ["--crate-type=lib", "--emit=metadata"];
    Program::compile(
        &files(
            "#![no_std] #![no_implicit_prelude] pub mod scanner0; pub mod scanner1;",
            &["seek, bom, merge_errors", "queue, feed"],
        ),
        &flags,
    );
    Program::compile(
        &files("#![no_implicit_prelude] pub mod scanner0;", &["batch, stream, queue, state = u8"]),
        &flags,
    );
    let safe = files("#![forbid(unsafe_code)] pub mod scanner0;", &["safe, batch, stream, queue"]);
    Program::compile(&safe, &flags);
    assert!(!safe[0].1.contains("unsafe"));

    let errors = compiler_errors(&format!(
        "#![forbid(unsafe_code)] {}",
        generate(r#"enum T { A = r"[a-z]+" }"#)
    ));
    assert!(errors.contains("put `#[lex(safe)]` on the enum"), "{errors}");
}

/// Compiles with vector registers turned off, as an operating system's kernel is built. The test
/// emits an object file, because a mere check would not run LLVM.
#[test]
#[cfg(target_arch = "x86_64")]
fn it_compiles_without_vector_registers() {
    let main = "pub mod scanner0; pub fn run(text: &str) { _ = scanner0::Token::tokenize(text, &mut Vec::new()); }";
    let code = generate(r#"#[lex(batch)] pub enum Token { _ = " ", Word = r"[a-z]+" }"#);
    Program::compile(
        &[("main.rs".into(), main.into()), ("scanner0.rs".into(), code)],
        &["--crate-type=lib", "--emit=obj", "-Ctarget-feature=-mmx,-sse,+soft-float"],
    );
}

#[test]
fn the_users_rust_goes_through_unchanged() {
    let raw = "r\"\n    }\n    #[inline]\n\u{1B} \n#[allow(\n    dead_code,\n)]\n\"";
    let rules = format!(
        "#[derive(Debug)]\n#[doc = {raw}]\nenum User0 {{\n\
         A(&'static str) = \"a\" => |_| {{\n  // Kept.\n  #[cfg(any())] fn f();\n  {raw}\n}},\n\
         B(&'static str) = \"b\" => |_| r\"\\u{{202E}}\u{202E}\",\n\
         C([u8; {{ #[cfg(any())] const N: u8; const M: usize = 1; M }}]) = \"c\" => |_| [0x0_7],\n}}"
    );
    let code = generate(&rules);
    assert!(
        code.matches(raw).count() == 2 && code.contains("// Kept.") && code.contains("[0x0_7]")
    );
    let main = "fn main() { User0::lexer(\"abc\").flatten().for_each(|it| print!(\"{it:?}\")); }";
    let expected = format!("A({:?})B({:?})C([7])", &raw[2..raw.len() - 1], "\\u{202E}\u{202E}");
    assert_eq!(Program::compile(&[("main.rs".into(), code + main)], &[]).run(), expected);
}

/// The scanner converts between a large enum without payloads and its variants' numbers by
/// `transmute`, unless something about the enum could make that unsound.
#[test]
fn large_enums_keep_their_kinds_with_casts_and_without() {
    let rules = |on_enum: &str, last: &str| {
        let keywords: String = (0..300).map(|it| format!("K{it} = \"k{it}\",")).collect();
        format!(
            "#[derive(Debug)] {on_enum} pub enum Token {{ Open = '(' -> push(Main), {keywords} {last} }}"
        )
    };
    let main = "#![deny(unsafe_code)] mod scanner; use scanner::*; fn main() {
        for token in Token::lexer(\"k0(k299k256\").flatten() { print!(\"{token:?}={} \", token.kind()); }
        print!(\"{:?} {:?}\", Token::matches(\"k299\"), Token::matches(\"k300\")); }";
    for (on_enum, last, is_cast) in [
        ("", "", true),
        ("", "/// Documented.\nDeclared", true),
        ("", "#[cfg_attr(all(), allow(unused))] Declared", false),
        ("", "Declared(u8)", false),
        ("#[repr(u32)]", "", false),
        ("#[lex(safe)]", "", false),
    ] {
        let code = generate(&rules(on_enum, last));
        assert_eq!(code.contains("transmute"), is_cast, "{on_enum}{last}");
        let files = [("main.rs".into(), main.into()), ("scanner.rs".into(), code)];
        let output = Program::compile(&files, &[]).run();
        assert_eq!(output, "K0=K0 Open=Open K299=K299 K256=K256 Some(K299) None");
    }
}

#[test]
fn thousands_of_kinds_keep_their_names() {
    let declared: String = (0..1200).map(|it| format!("K{it},")).collect();
    let rules = format!("pub enum Token {{ A = 'a', {declared} Größe = 2000, Größe = 'g' }}");
    let main = "mod scanner; use scanner::*; const LAST: &str = TokenKind::Größe.name();
        fn main() { print!(\"{} {} {LAST}\", TokenKind::A, TokenKind::K1199); }";
    let files = [("main.rs".into(), main.into()), ("scanner.rs".into(), generate(&rules))];
    assert_eq!(Program::compile(&files, &[]).run(), "A K1199 Größe");
}

#[test]
fn users_text_stays_text() {
    let code = generate(
        "/// \u{202E}\nenum T { #[doc = \"*/ \\n \\u{1B}\"] A = r\"(\\n|\u{202E}\\*/)+x\", K = \"\\\"\" | \"\\n\" | \"\\\\\" | \"\u{202E}\", H = r\"[^x]\" }",
    );
    assert!(!code.contains(['\u{202E}', '\u{1B}']));
    Program::compile(&[("main.rs".into(), code)], &["--crate-type=lib", "--emit=metadata"]);
}

#[allow(non_camel_case_types, dead_code, unused_macros)]
mod hostile {
    #![no_implicit_prelude]

    struct Result;
    struct Option;
    struct Some;
    struct None;
    struct Ok;
    struct Vec;
    struct u8;
    struct usize;
    struct str;
    trait Iterator {}
    trait Clone {}
    mod core {}
    mod std {}
    macro_rules! matches {
        () => {};
    }
    macro_rules! assert {
        () => {};
    }

    ::lexgen_macro::lex! {
        #[lex(stream, feed, seek, bom, merge_errors, queue)]
        pub enum T {
            Error = "e", None = "n", Ok = "o", Item = "i", r#type = "t", Skip = "s", NONE = "N", lexer_ = "l",
            Some(::core::primitive::u8) = r"[0-9]",
            Err(::core::primitive::bool) = "!" => |_| true,
            _ = " ",
            Keep(::core::option::Option<::core::primitive::u8>) = r"k(?<0>[0-9]+)?",
            .. = "-",
        }
    }

    ::lexgen_macro::lex! {
        #[lex(batch, bytes)]
        pub enum Key { Main = "m" -> push(Mode), mode Mode { mode = "m" -> pop } }
    }
}

#[test]
fn users_names_do_not_clash_with_ours() {
    let names: Vec<_> =
        hostile::T::lexer("e n o t s N 7 !").map(|token| token.unwrap().kind().name()).collect();
    assert_eq!(names, ["Error", "None", "Ok", "type", "Skip", "NONE", "Some", "Err"]);
    assert_eq!(
        hostile::Key::lexer(b"mm").map(|token| token.unwrap().kind().name()).collect::<Vec<_>>(),
        ["Main", "mode"]
    );
}

#[test]
fn it_works_inside_another_macro() {
    macro_rules! tokens {
        ($(#[$meta:meta])* $visibility:vis $name:ident: $($variant:ident $(($ty:ty))? = $pattern:literal $(=> $callback:expr)?),*) => {
            lex! { $(#[$meta])* $visibility enum $name<'a> { $($variant $(($ty))? = $pattern $(=> $callback)?),* } }
        };
    }
    tokens! {
        #[derive(Debug, PartialEq)]
        #[lex(safe)]
        pub(crate) Made: Plus = '+', Word(&'a str) = r"[a-z]+", Count(usize) = r"[0-9]+" => |lx| lx.slice().len()
    }
    assert_eq!(
        Made::lexer("ab+123").flatten().collect::<Vec<_>>(),
        [Made::Word("ab"), Made::Plus, Made::Count(3)]
    );
}

#[test]
fn a_wrong_callback_or_payload_is_one_error_from_rustc() {
    for (rule, message) in [
        (r#"A(u8) = "a" => |lx| lx.slice().to_owned()"#, "expected `u8`, found `String`"),
        (r#"A(u8) = "a" => |lx| Some(lx.slice().len())"#, "expected `u8`, found `Option<usize>`"),
        (r#"A = "a" => |lx| lx.slice().len()"#, "expected `()`, found `usize`"),
        (r#"A = "a" => |_| Token::B, B"#, "a_token_which_must_be_passed_to_lx_replace"),
        (r#"A(u8) = "a" => |_| Some(Token::B), B"#, "a_token_which_must_be_passed_to_lx_replace"),
        (r#"A(Vec<u8>) = "a""#, "`Vec<u8>: FromStr` is not satisfied"),
        (r#"A(usize) = "a" => |lx| lx.remainder().len()"#, "no method named `remainder`"),
    ] {
        let errors = compiler_errors(&generate(&format!("#[lex(stream)] enum Token {{ {rule} }}")));
        assert!(errors.contains(message) && errors.contains("due to 1 previous error"), "{errors}");
    }
}

#[test]
fn a_file_comment_may_precede_an_attribute_and_a_variant_may_be_called_name() {
    let rules = "//! Rules.\n#[allow(unused_imports)] use std::fmt;\n\
                 #[allow(non_camel_case_types)] pub enum Token { name = 'a', mode name { _ = 'b' } }";
    let main = "#[allow(non_camel_case_types)] pub mod rules; fn main() {}";
    let files = [("rules.rs".into(), generate(rules)), ("main.rs".into(), main.into())];
    Program::compile(&files, &["--emit=metadata"]);
}
