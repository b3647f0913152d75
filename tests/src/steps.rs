//! Counts the steps of a generated scanner, so that no test of linear time needs a clock.

/// Source code for the step counter. A program that contains code from [`instrument`] must have
/// this at the root of its crate.
pub const COUNTER: &str = "
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
static STEPS: AtomicUsize = AtomicUsize::new(0);
fn count(steps: usize) { STEPS.fetch_add(steps, Relaxed); }
";

/// Rewrites a generated scanner so that each way of looking at the input adds to the step counter:
/// single bytes, table steps, vector loads, the stretches that `tokenize` cuts into segments, the counting of
/// lines, and checks for UTF-8. The scanner panics at 100 million steps, so that a failing test
/// does not take hours.
pub fn instrument(code: String) -> String {
    let mut code = crate::compiled::as_if_optimized(&code);
    for (function, steps) in [
        ("fn byte_at(", "1"),
        ("fn step(", "1"),
        ("fn block_at(", "1"),
        ("fn count(bytes", "bytes.len() / 16"),
        ("fn joined(", "4"),
    ] {
        // A generated scanner contains only the runtime functions that it needs, so three of these
        // may be absent. Every scanner measured here has `byte_at` and a table's `step`. If either
        // is missing, the list above is out of date.
        let Some(start) = code.find(function) else {
            assert!(
                ["fn block_at(", "fn count(bytes", "fn joined("].contains(&function),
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
