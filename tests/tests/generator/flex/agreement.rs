//! Tests that rules imported from a flex file yield the same tokens as flex's own scanner.

use std::fs;
use std::path::{Path, PathBuf};

use lexgen_core::automata::Options;
use lexgen_core::{Source, rules_to_nfa};
use lexgen_flex::Style;
use lexgen_tests::compiled::{self, Trial};
use lexgen_tests::effort;

use super::random::Generator;
use super::{checked, import, judge};

/// Imports `file` so that rule `n` yields the token `Rn`, and compares the result with flex's
/// scanner in every start condition. Returns how many tokens were compared, or `None` if flex
/// refuses the file or warns of dangerous trailing context, on which its own scanner may be wrong.
fn compare_numbered(file: &[u8], mut inputs: Vec<Vec<u8>>) -> Option<usize> {
    let (folder, shown) = (tempfile::tempdir().unwrap(), String::from_utf8_lossy(file));
    let (code, warnings) = judge::generate(file, &[], folder.path()).unwrap()?;
    let rules = import(file, Style::Numbered).unwrap_or_else(|it| panic!("{shown}\n{it}")).rules;
    let scanner = checked(&rules);
    if warnings.contains("dangerous trailing context") {
        return None;
    }
    // Random text seldom gets far into a rule, so add inputs made of words that the rules accept.
    let nfa = rules_to_nfa(&Source::new("rules.lex", &rules), &Options::new()).unwrap().0;
    let words: Vec<_> = nfa.random_words(0).take(200).filter(|word| word.len() < 200).collect();
    inputs
        .extend(words.chunks(4).map(|it| it.concat().iter().map(|it| it.index() as u8).collect()));

    let modes: Vec<_> = scanner.modes().collect();
    let conditions: Vec<_> = scanner.modes().map(judge::condition).collect();
    let code = judge::NUMBERING.to_owned() + &judge::without_user_code(&code);
    let lines = judge::run(&code, &conditions, &inputs, folder.path());
    let mut lines = lines.unwrap_or_else(|it| panic!("{shown}\n{it}")).into_iter();
    let mut count = 0;
    for (mode, input) in modes.iter().flat_map(|mode| inputs.iter().map(move |it| (mode, it))) {
        let spell =
            |it: lexgen_core::Lexeme<'_>| format!("{}@{:?}", it.kind.unwrap_or("!"), it.span);
        let ours: Vec<_> =
            scanner.scan_in(mode, &input[..]).unwrap().flatten().map(spell).collect();
        let (ours, theirs) = (ours.join(" "), lines.next().unwrap());
        assert!(
            theirs.strip_suffix("...").map_or(ours == theirs, |start| ours.starts_with(start)),
            "{shown}\n{rules}\nin {mode}, on \"{}\"\nflex:   {theirs}\nlexgen: {ours}",
            input.escape_ascii()
        );
        count += theirs.matches('R').count();
    }
    Some(count)
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn random_patterns_match_as_in_flex() {
    let counts: Vec<_> = (0..60 * effort())
        .filter_map(|seed| {
            let mut generator = Generator::new(seed);
            let file = generator.file();
            let file = match seed % 4 {
                0 => file.replace('\n', "\r\n").into_bytes(),
                1 => file.chars().map(|latin| latin as u8).collect(),
                _ => file.into_bytes(),
            };
            compare_numbered(&file, generator.inputs(40))
        })
        .collect();
    assert!(
        counts.len() as u64 > 35 * effort() && counts.iter().sum::<usize>() > 1000 * counts.len(),
        "{counts:?}"
    );
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn plain_actions_do_as_in_flex() {
    let (mut trials, mut expected) = (Vec::new(), Vec::new());
    for seed in 0..8 * effort() {
        let (mut generator, folder) = (Generator::new(seed), tempfile::tempdir().unwrap());
        let (file, inputs) = (generator.file_with_actions(), generator.inputs(60));
        let Some((code, _)) = judge::generate(file.as_bytes(), &[], folder.path()).unwrap() else {
            continue;
        };
        let imported = import(file.as_bytes(), Style::Named).unwrap();
        assert!(imported.remarks.iter().all(|remark| !remark.is_task), "{file}{imported:?}");
        checked(&imported.rules);
        expected.push((judge::run(&code, &["INITIAL"], &inputs, folder.path()).unwrap(), file));
        trials.push(Trial { rules: imported.rules, inputs });
    }
    assert!(trials.len() as u64 > 6 * effort());
    for ((trial, ours), (theirs, file)) in
        trials.iter().zip(compiled::tokens(&trials, &[])).zip(expected)
    {
        for ((ours, theirs), input) in ours.iter().zip(&theirs).zip(&trial.inputs) {
            assert_eq!(ours, theirs, "on \"{}\"\n{file}\n{}", input.escape_ascii(), trial.rules);
        }
    }
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

/// Compares the example scanners that come with flex. They are read from Debian's folder for them,
/// unless `LEXGEN_FLEX_EXAMPLES` names another.
#[test]
#[ignore = "needs a C compiler, and Debian's flex with its examples"]
fn the_examples_of_flex_match_as_in_flex() {
    let folder =
        std::env::var_os("LEXGEN_FLEX_EXAMPLES").unwrap_or("/usr/share/doc/flex/examples".into());
    let paths = files_in(folder.as_ref());
    let has_ending = |path: &&PathBuf, endings: &[&str]| {
        endings.iter().any(|it| path.extension() == Some(it.as_ref()))
    };
    let read = |path| fs::read(path).unwrap();
    let texts: Vec<_> =
        paths.iter().filter(|it| has_ending(it, &["dat", "txt", "y"])).map(read).collect();
    let mut compared = 0;
    for file in paths.iter().filter(|it| has_ending(it, &["l", "lex"])).map(read) {
        let inputs = [&texts[..], std::slice::from_ref(&file)].concat();
        if compare_numbered(&file, inputs).is_some() {
            checked(&import(&file, Style::Named).unwrap().rules);
            compared += 1;
        }
    }
    assert!(compared >= 24, "only {compared}");
}
