//! Measures the speed and the size of scanners in WebAssembly, beside those of logos.
//!
//! This needs Node, and Rust's target `wasm32-unknown-unknown`. `LEXGEN_WASM_RUSTC` names another
//! compiler than `rustc` for that target.

use std::error::Error;
use std::process::Command;
use std::{env, fs};

use common::published;
use lexgen_core::automata::Options;
use lexgen_core::{Scanner, Source, generate};

const LEXERS: [&str; 6] = ["bluejay", "cynic", "lelwel", "protox", "starlark", "taplo"];

/// What each module has beside its lexer: room for the text, and a checksum of its tokens.
const EXPORTS: &str = r#"
#[unsafe(no_mangle)]
pub extern "C" fn room(length: usize) -> *mut u8 {
    vec![0; length].leak().as_mut_ptr()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn scan(text: *const u8, length: usize) -> u32 {
    let text = unsafe { std::str::from_utf8_unchecked(std::slice::from_raw_parts(text, length)) };
    let (mut lexer, mut sum) = (Token::lexer(text), 0u32);
    while let Some(item) = lexer.next() {
        sum = sum.rotate_left(1) ^ item.map_or(0, |token| token as u32) ^ lexer.span().end as u32;
    }
    sum
}
"#;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = common::root().join("benches/target/wasm");
    fs::create_dir_all(folder.join("examples"))?;
    let mut manifest = "[package]\nname = \"modules\"\nedition = \"2024\"\n[workspace]\n\
        [dependencies]\nlogos = \"=0.16.2\"\n[profile.release]\nstrip = true\n"
        .to_owned();
    for name in LEXERS {
        let (lexer, options) = (published::named(name), Options::new());
        let grammar = lexer.grammar();
        let ours = |flags| generate(&Source::new(name, &grammar.with_options(flags)), &options);
        let theirs = format!("use logos::Logos;\n{}", grammar.to_logos("logos"));
        for (side, code) in
            [("logos", theirs), ("simd", ours("")?.code), ("safe", ours("safe")?.code)]
        {
            fs::write(folder.join(format!("examples/{name}_{side}.rs")), code + EXPORTS)?;
            manifest +=
                &format!("[[example]]\nname = \"{name}_{side}\"\ncrate-type = [\"cdylib\"]\n");
        }
        let scanner = Scanner::new(&Source::new(name, &grammar.text), &options)?;
        fs::write(
            folder.join(name),
            without_errors(&scanner, lexer.files().concat().into_bytes()),
        )?;
    }
    fs::write(folder.join("Cargo.toml"), manifest)?;
    common::run(
        Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
            .args(["build", "--release", "--examples", "--target=wasm32-unknown-unknown"])
            .env("RUSTC", env::var_os("LEXGEN_WASM_RUSTC").unwrap_or("rustc".into()))
            .env("RUSTFLAGS", "-Ctarget-feature=+simd128")
            .current_dir(&folder),
    );
    let script = common::root().join("benches/wasm/src/race.mjs");
    print!("{}", common::run(Command::new("node").arg(script).args(LEXERS).current_dir(folder)));
    Ok(())
}

/// Replaces each error by spaces, since logos recovers from errors in another way.
fn without_errors(scanner: &Scanner, mut text: Vec<u8>) -> Vec<u8> {
    loop {
        let errors = scanner.scan(&text[..]).flatten().filter(|it| it.kind.is_err());
        let spans: Vec<_> = errors.map(|it| it.span).collect();
        if spans.is_empty() {
            return text;
        }
        spans.into_iter().for_each(|span| text[span].fill(b' '));
    }
}
