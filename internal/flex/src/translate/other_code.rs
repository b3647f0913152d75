//! Finds out what the statements that no rule can say might do to the scan.

use super::code::Token::{self, Mark, Word};
use super::code::call;
use super::value::{Value, returned};

pub(super) const UNSURE_CHANGE: &str = "may or may not change the start condition";

/// The flex macros and functions that change the scanner's state. Each group comes with the reason
/// to give the user if one of its words occurs in a statement that cannot be translated.
const STEERING: [(&[&str], &str); 6] = [
    (&["REJECT"], "uses `REJECT`"),
    (&["unput", "yyunput"], "uses `unput`"),
    (&["input", "yyinput"], "reads on by itself"),
    (&["BEGIN", "yy_push_state", "yy_pop_state"], UNSURE_CHANGE),
    (&["yyless"], "calls `yyless` under a condition, or with no constant"),
    (&["yymore"], "calls `yymore` under a condition"),
];

/// The flex functions that change what is scanned next, and leave the current token as it is.
const REDIRECTING: [&str; 9] = [
    "yy_set_bol",
    "yyrestart",
    "yy_switch_to_buffer",
    "yypush_buffer_state",
    "yypop_buffer_state",
    "yy_scan_string",
    "yy_scan_bytes",
    "yy_scan_buffer",
    "YY_FLUSH_BUFFER",
];

const JUMPS: [&str; 6] = ["return", "goto", "break", "continue", "yyterminate", "YY_BREAK"];

/// Whether `word`, in a C action, may jump out of the action or change the scanner's state.
pub(super) fn matters(word: &str) -> bool {
    JUMPS.contains(&word)
        || REDIRECTING.contains(&word)
        || STEERING.iter().any(|entry| entry.0.contains(&word))
}

/// The statements of one action that are not translated, each without its `;`.
#[derive(Default)]
pub(super) struct OtherCode<'t, 'c>(pub(super) Vec<&'t [Token<'c>]>);

impl<'c> OtherCode<'_, 'c> {
    pub(super) fn mentions(&self, word: &str) -> bool {
        self.0.iter().any(|it| it.contains(&Word(word)))
    }

    /// Returns the reason why the scanner's state after the action is not known, if it is not.
    pub(super) fn steering(&self) -> Option<&'static str> {
        let is_used = |word: &&str| match *word {
            // Only a call counts, because `input` is also a common name for a variable.
            "input" => {
                self.0.iter().flat_map(|it| it.windows(2)).any(|it| it == [Word(word), Mark('(')])
            }
            _ => self.mentions(word),
        };
        STEERING.iter().find(|entry| entry.0.iter().any(is_used)).map(|entry| entry.1)
    }

    /// Whether the code changes the input, or where flex takes a line to start.
    pub(super) fn redirects(&self) -> bool {
        REDIRECTING.iter().any(|word| self.mentions(word))
    }

    /// Returns what each `return` and `yyterminate` gives, with `None` for a computed value.
    pub(super) fn results(&self) -> Vec<Option<Value>> {
        let mut results = Vec::from_iter(self.mentions("yyterminate").then_some(Some(Value::End)));
        for after in self.0.iter().flat_map(|it| it.split(|&token| token == Word("return")).skip(1))
        {
            let expression = after.split(|&token| token == Mark(';')).next().unwrap_or_default();
            results.push(returned(expression).map(|it| it.0));
        }
        results
    }

    /// Whether the code may go on to the next match before the end of the action.
    pub(super) fn may_leave(&self) -> bool {
        self.0.iter().any(|it| may_leave(it))
    }

    /// Whether a statement throws, or calls a function whose name says that the input is faulty.
    pub(super) fn reports_an_error(&self) -> bool {
        let is_report = |name: &str| {
            let name = name.to_lowercase();
            ["err", "fatal", "unexpected"].iter().any(|it| name.contains(it))
                && !name.contains("stderr")
                || matches!(&*name, "exit" | "abort" | "die")
        };
        let mut pairs = self.0.iter().flat_map(|it| it.windows(2));
        self.mentions("throw")
            || pairs.any(|it| matches!(it, [Word(name), Mark('(')] if is_report(name)))
    }

    /// Returns the statements that are, by their capitals, the use of a macro.
    pub(super) fn macros(&self) -> impl Iterator<Item = &'c str> {
        let name = |tokens: &&[Token<'c>]| match **tokens {
            [Word(name)] => Some(name),
            _ => call(tokens).map(|it| it.0),
        };
        self.0.iter().filter_map(name).filter(|name| !name.contains(char::is_lowercase))
    }
}

/// Whether the statements after this one may be passed over.
pub(super) fn may_jump(statement: &[Token<'_>]) -> bool {
    may_leave(statement) || statement.iter().any(|it| matches!(it, Word("return" | "yyterminate")))
}

/// Whether `statement` has a `goto`, or a `break` or `continue` that is not for a loop or a `switch`
/// of its own.
fn may_leave(statement: &[Token<'_>]) -> bool {
    let jumps: &[&str] = match statement.first() {
        Some(Word("for" | "while" | "do")) => &["goto"],
        Some(Word("switch")) => &["goto", "continue"],
        _ => &["goto", "continue", "break", "YY_BREAK"],
    };
    jumps.iter().any(|word| statement.contains(&Word(word)))
}
