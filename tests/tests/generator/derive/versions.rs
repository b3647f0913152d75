//! Tests the packages in `patches/` against the versions of logos that they stand in for.

use std::fmt::Write;
use std::panic::catch_unwind;

use lexgen_frontend::Dialect;
use lexgen_tests::effort;
use lexgen_tests::user_crate::run_with;

use super::expand_in;
use super::random::Sample;

/// A version of logos before 0.16.
struct Version {
    number: &'static str,
    dialect: Dialect,
    /// That version's own derive, which takes the source of an enum and returns its expansion.
    derive: fn(&str) -> String,
}

const VERSIONS: [Version; 3] = [
    Version {
        number: "0.13",
        dialect: Dialect::Of0_13,
        derive: |item| logos_codegen_0_13::generate(item.parse().unwrap()).to_string(),
    },
    Version {
        number: "0.14",
        dialect: Dialect::Of0_14,
        derive: |item| logos_codegen_0_14::generate(item.parse().unwrap()).to_string(),
    },
    Version {
        number: "0.15",
        dialect: Dialect::Of0_14,
        derive: |item| logos_codegen_0_15::generate(item.parse().unwrap()).to_string(),
    },
];

impl Version {
    /// Returns the expansions of `item` by this version and by ours, or `None` if this version panics.
    fn expansions(&self, item: &str) -> Option<[String; 2]> {
        let theirs = catch_unwind(|| (self.derive)(item)).ok()?;
        Some([theirs, expand_in(self.dialect, item, str::to_owned)])
    }

    /// Runs a program in which `logos` is this version, and `patch` is what stands in for it.
    fn run(&self, program: &str) -> String {
        let ids = ["index#logos@", "patches/logos-"].map(|id| format!("{id}{}", self.number));
        run_with(&[("logos", &ids[0]), ("patch", &ids[1])], &format!("{HARNESS}{program}"))
    }
}

/// `case!` prints a line for each input: the items from logos, a tab, and those from the patch.
const HARNESS: &str = r#"
#![allow(warnings)]
macro_rules! side {
    ($library:ident, $inputs:expr, $($item:tt)*) => {{
        use $library::*;
        #[derive(Logos, Debug)]
        #[logos(crate = $library)]
        $($item)*
        let item = |(item, span)| format!("{item:?}@{span:?}");
        let items = |text| Token::lexer(text).spanned().take(999).map(item).collect::<Vec<_>>();
        $inputs.map(|text| items(text).join(" "))
    }};
}
macro_rules! case {
    ($inputs:expr, $($item:tt)*) => {{
        let sides = [side!(logos, $inputs, $($item)*), side!(patch, $inputs, $($item)*)];
        sides[0].iter().zip(&sides[1]).for_each(|(theirs, ours)| println!("{theirs}\t{ours}"));
    }};
}
"#;

#[test]
fn default_priorities_are_those_of_each_version() {
    // A rule ties with a copy of itself, and both derives then advise the next higher priority.
    let advice = |expansion: String| {
        let number = expansion.split_once("higher priority")?.1.split_once("priority = ")?.1;
        number[..number.find(|it: char| !it.is_ascii_digit())?].parse::<usize>().ok()
    };
    for version in &VERSIONS {
        let mut compared = 0;
        for seed in 0..150 * effort() {
            let rule = Sample::before_0_16(seed).rule();
            let item =
                format!("#[logos(subpattern sub = \"aé|0\")] enum T {{ {rule} A, {rule} B }}");
            if let Some([theirs @ Some(_), ours]) =
                version.expansions(&item).map(|it| it.map(advice))
            {
                assert_eq!(ours, theirs, "{rule} in {}", version.number);
                compared += 1;
            }
        }
        assert!(compared > 100, "only {compared} were compared");
    }
}

/// Whether the items of an old logos on `input` are `ours`, up to any place where it has one of two
/// common faults: it ends before the input does, or goes wrong at a character of several bytes.
fn agree_but_for_known_faults(input: &[u8], theirs: &str, ours: &str) -> bool {
    let difference = theirs.split_whitespace().zip(ours.split(' ')).find(|(a, b)| a != b);
    let Some((_, own_item)) = difference else { return ours.starts_with(theirs) };
    let (start, end) = own_item.split_once('@').unwrap().1.split_once("..").unwrap();
    let (start, end): (usize, usize) = (start.parse().unwrap(), end.parse().unwrap());
    own_item.starts_with("Ok") && !input[start..input.len().min(end + 1)].is_ascii()
}

#[test]
fn random_enums_are_accepted_and_give_the_items_of_each_version() {
    let mut samples = (0..).map(Sample::before_0_16);
    for version in VERSIONS.iter().cycle().take(VERSIONS.len() * effort() as usize) {
        let (mut program, mut all_inputs) = (String::new(), Vec::new());
        while all_inputs.len() < 2000 {
            let mut sample = samples.next().unwrap();
            let expansions = version.expansions(&sample.item);
            let Some([_, ours]) = expansions.filter(|it| !it[0].contains("compile_error")) else {
                continue;
            };
            assert!(!ours.contains("compile_error"), "{} accepts {}", version.number, sample.item);
            let inputs: Vec<_> = (0..100).map(|_| sample.input()).collect();
            let literals: String =
                inputs.iter().map(|it| sample.literal_of_input(it) + ",").collect();
            writeln!(program, "case!([{literals}], {});", sample.item).unwrap();
            all_inputs.extend(inputs.into_iter().map(|input| (input, sample.item.clone())));
        }
        let output = version.run(&format!("fn main() {{ {program} }}"));
        let results: Vec<_> = output.lines().map(|line| line.split_once('\t').unwrap()).collect();
        assert_eq!(results.len(), all_inputs.len());
        let same = results.iter().filter(|(theirs, ours)| theirs == ours).count();
        assert!(
            same > results.len() / 2,
            "{}: only {same} inputs gave the same items",
            version.number
        );
        // What is left are the rare cases in which logos fails to back up to a shorter match.
        let differs = |((theirs, ours), (input, _)): &(&(&str, &str), &(Vec<u8>, String))| {
            !agree_but_for_known_faults(input, theirs, ours)
        };
        let others: Vec<_> = results.iter().zip(&all_inputs).filter(differs).collect();
        assert!(others.len() <= results.len() / 100, "{}: {:?}", version.number, others[0]);
    }
}

/// Where the versions differ from each other or from 0.16: the inputs, the enum, and the items in 0.13
/// and in 0.14 and 0.15. `None` means that those refuse the enum.
#[rustfmt::skip]
const CASES: [(&str, &str, &str, Option<&str>); 11] = [
    (r#""a\nb""#, r#"#[logos(skip r"[ \n]+")] enum Token { #[token("\n")] N, #[regex("[a-z]+")] W }"#,
        "Ok(W)@0..1 Ok(N)@1..2 Ok(W)@2..3", None),
    (r#""12""#, r#"enum Token { #[regex("[0-9][0-9]")] Pair, #[regex("[0-9]+", priority = 3)] Number }"#,
        "Ok(Number)@0..2", Some("Ok(Pair)@0..2")),
    (r#""éb""#, r#"enum Token { #[token("éb", ignore(case))] A, #[regex("é[a-z]", priority = 5)] B }"#,
        "Ok(B)@0..3", Some("Ok(B)@0..3")),
    (r#""a ?b""#, r#"#[logos(skip r"\s*")] enum Token { #[regex("[a-z]*", priority = 1)] W }"#,
        "Ok(W)@0..1 Err(())@2..3 Ok(W)@3..4", Some("Ok(W)@0..1 Err(())@2..3 Ok(W)@3..4")),
    (r#""a""#, r#"enum Token { #[regex("")] Nothing, #[token("a")] A }"#, "Ok(A)@0..1", Some("Ok(A)@0..1")),
    (r#"&b"GET"[..]"#, r#"enum Token { #[token(b"GET")] Get }"#, "Ok(Get)@0..3", Some("Ok(Get)@0..3")),
    (r#""a ""#, r#"#[logos(subpattern s = b" ")] enum Token { #[regex("a(?&s)")] A }"#,
        "Ok(A)@0..2", Some("Ok(A)@0..2")),
    (r#"&b"'a\xE9'\xFF"[..]"#, r#"enum Token { #[token(b"=")] E, #[regex("'[^']*'")] S, #[regex("[^'=]")] C }"#,
        "Ok(S)@0..4 Ok(C)@4..5", Some("Ok(S)@0..4 Err(())@4..5")),
    (r#""0xg""#, r#"enum Token { #[regex("0x[0-9]+")] Hex, #[regex("[a-z]+")] W }"#,
        "Err(())@0..1 Ok(W)@1..3", Some("Err(())@0..1 Ok(W)@1..3")),
    (r#""/* a *""#, r#"enum Token { #[regex(r"/\*[^*]*\*/")] Comment, #[token("*")] Star }"#,
        "Err(())@0..5 Ok(Star)@5..6", Some("Err(())@0..5 Ok(Star)@5..6")),
    (r#""ab-cd""#, r#"enum Token { #[regex("[a-d]", |lexer| {
            let next: Option<u8> = internal::LexerInternal::read(lexer);
            while lexer.test(|byte: u8| byte != b'-') { lexer.bump_unchecked(1) }
            lexer.error();
            lexer.set(Err(()));
            lexer.end();
            [next, lexer.read_at::<u8>(1)].map(|it| it.unwrap_or(b'?') as char).iter().collect::<String>()
        })] A(String) }"#,
        r#"Ok(A("bc"))@0..2 Err(())@2..3 Ok(A("d?"))@3..5"#, Some(r#"Ok(A("bc"))@0..2 Err(())@2..3 Ok(A("d?"))@3..5"#)),
];

#[test]
fn each_version_keeps_its_own_ways() {
    for version in &VERSIONS {
        let (mut program, mut expected) = (String::new(), String::new());
        for (input, item, in_0_13, later) in CASES {
            let Some(items) = (if version.number == "0.13" { Some(in_0_13) } else { later }) else {
                continue;
            };
            writeln!(program, "case!([{input}], {item});").unwrap();
            writeln!(expected, "{items}\t{items}").unwrap();
        }
        // This is one of the wrong tokens that are not copied.
        program += r#"case!(["ifè"], enum Token { #[token("if")] If, #[regex("[a-zé]+")] Name });"#;
        expected += "Ok(Name)@0..2 Err(())@2..4\tOk(If)@0..2 Err(())@2..4\n";
        let read =
            if version.number == "0.13" { "read_unchecked::<u8>" } else { "read_byte_unchecked" };
        for library in ["logos", "patch"] {
            writeln!(
                program,
                "assert_eq!(unsafe {{ {library}::Source::{read}(\"ab\", 1) }}, b'b');"
            )
            .unwrap();
        }
        assert_eq!(
            version.run(&format!("fn main() {{ {program} }}")),
            expected,
            "{}",
            version.number
        );
    }
}

#[test]
fn a_tie_is_an_error_unless_an_old_version_may_have_overlooked_it() {
    let expansion = |first: &str, second: &str| {
        let item = format!("enum T {{ #[regex({first:?})] A, #[regex({second:?})] B }}");
        expand_in(Dialect::Of0_14, &item, str::to_owned)
    };
    assert!(expansion("[ab]+", "[bc]+").contains("compile_error"));
    for expansion in [expansion(".", "é"), expansion("[ab]+c", "a[a-c]+")] {
        assert!(!expansion.contains("compile_error") && expansion.contains("both match"));
    }
}

#[test]
fn the_patches_of_all_versions_work_in_one_program() {
    let ids =
        ["13", "14", "15", "16"].map(|it| (format!("v{it}"), format!("patches/logos-0.{it}")));
    let mut program = format!("{HARNESS} fn main() {{");
    for (name, _) in &ids {
        let item = r#"enum Token { #[regex("[0-9][0-9]")] Pair, #[regex("[0-9]+", priority = 3)] Number, #[token("..=")] R }"#;
        writeln!(program, "println!(\"{{}}\", side!({name}, [\"12..\"], {item})[0]);").unwrap();
    }
    let libraries = ids.each_ref().map(|(name, id)| (name.as_str(), id.as_str()));
    let old = "@0..2 Err(())@2..3 Err(())@3..4";
    let expected =
        format!("Ok(Number){old}\nOk(Pair){old}\nOk(Pair){old}\nOk(Pair)@0..2 Err(())@2..4\n");
    assert_eq!(run_with(&libraries, &(program + "}")), expected);
}
