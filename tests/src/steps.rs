//! Counts the steps of a generated scanner, so that no test of linear time needs a clock.

/// What an instrumented scanner expects at the root of its crate.
pub const COUNTER: &str = "
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
static STEPS: AtomicUsize = AtomicUsize::new(0);
fn count(steps: usize) { STEPS.fetch_add(steps, Relaxed); }
";

/// Makes every way to look at the input count: single bytes, table steps, blocks, lanes,
/// the counting of lines, and checks for UTF-8.
/// A run that is past all hope stops, so that a failure does not take hours.
pub fn instrument(mut code: String) -> String {
    for (function, steps) in [
        ("fn byte_at(", "1"),
        ("fn step(", "1"),
        ("fn block_at(", "1"),
        ("fn count(bytes", "bytes.len() / 16"),
        ("fn tag(", "text.len().min(LONGEST_BLOCK)"),
    ] {
        // A scanner holds only what it needs, but all of these have a table.
        let Some(start) = code.find(function) else {
            assert!(
                ["fn block_at(", "fn count(bytes", "fn tag("].contains(&function),
                "the runtime has no `{function}`"
            );
            continue;
        };
        let body = start + code[start..].find('{').unwrap() + 1;
        let check = "assert!(crate::STEPS.load(crate::Relaxed) < 100_000_000);";
        code.insert_str(
            body,
            &format!("crate::count({steps}); {check}").replace("assert!", "::core::assert!"),
        );
    }
    let check = "::core::str::from_utf8(bytes)";
    code.replace(check, &format!("{{ crate::count(bytes.len()); {check} }}"))
}
