//! The oracle's form of a rule, which can be matched against text and printed in lexgen's syntax.

use std::fmt;

use super::pattern::{Pattern, holds};

/// The names of the modes.
pub const MODES: [&str; 3] = ["Main", "Inner", "Other"];

/// The mode change that follows `->` in a rule. A mode is an index into [`MODES`].
#[derive(Clone, Copy)]
pub enum Change {
    /// `push(mode)`, which saves the current mode on the stack and enters the given one.
    Push(usize),
    /// `pop`, which returns to the mode that was saved last, if there is one.
    Pop,
    /// `goto(mode)`, which enters the given mode and leaves the stack alone.
    Goto(usize),
    /// `pop(A | B)`, which pops only if that returns to one of these two modes. They may be the same.
    PopTo([usize; 2]),
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Push(mode) => write!(f, " -> push({})", MODES[mode]),
            Self::Goto(mode) => write!(f, " -> goto({})", MODES[mode]),
            Self::Pop => write!(f, " -> pop"),
            Self::PopTo([one, other]) if one == other => write!(f, " -> pop({})", MODES[one]),
            Self::PopTo([one, other]) => write!(f, " -> pop({} | {})", MODES[one], MODES[other]),
        }
    }
}

/// The name of a token variant that has no rule, and that only callbacks produce.
pub const MADE: &str = "Made";

/// What a rule's callback does.
#[derive(Clone, Copy, PartialEq)]
pub enum Callback {
    /// Leaves the token unchanged.
    Nothing,
    /// Drops the token.
    Skip,
    /// Fails if the token has an odd number of bytes.
    FailIfOdd,
    /// Yields [`MADE`] in place of the token.
    Replace,
    /// Yields [`MADE`] before the token.
    Emit,
    /// Enters the mode `Main`.
    ReturnToMain,
    /// Gives back all of the token but its first character, or its first byte under `bytes`.
    KeepFirst,
    /// Makes the token also take the next three bytes.
    TakeThree,
}

impl Callback {
    /// Returns the body of the callback's closure as Rust source, in which `lx` is the lexer.
    fn code(self) -> &'static str {
        match self {
            Self::Nothing => "{ _ = lx.span(); }",
            Self::Skip => "lx.skip_token()",
            Self::FailIfOdd => "(lx.slice().len() % 2 == 0).then_some(())",
            Self::Replace => "lx.replace(Token::Made)",
            Self::Emit => "lx.emit(Token::Made)",
            Self::ReturnToMain => "lx.set_mode(TokenMode::Main)",
            Self::KeepFirst => "lx.rewind(crate::driver::Text::after_first(lx.slice()))",
            Self::TakeThree => "lx.take(3)",
        }
    }
}

/// A rule that the oracle can match. `Display` writes it in lexgen's syntax.
pub struct Rule {
    /// The left side of the rule: a variant's name, `_` to skip the match, `..` to keep its text
    /// for the next item, or `!` for an error.
    pub name: String,
    /// The modes in which the rule applies, as indices into [`MODES`].
    pub modes: Vec<usize>,
    /// The rule's pattern, or `None` for an `eof` rule.
    pub pattern: Option<Pattern>,
    /// The lookahead after `/`, if any. The flag is true if the lookahead must match, and false if
    /// it must not.
    pub ahead: Option<(bool, Pattern)>,
    /// Whether the lookahead is `counted`, so that its length counts toward the longest match.
    pub is_counted: bool,
    /// The mode changes that a match of the rule makes, in order.
    pub changes: Vec<Change>,
    /// The callback that runs on a match of the rule, if any.
    pub callback: Option<Callback>,
}

impl Rule {
    pub(crate) fn is_empty(&self) -> bool {
        matches!(&self.pattern, Some(Pattern::Leaf(written, ..)) if written == "\"\"")
    }

    /// Finds the rule's best match from `start`, and returns two offsets: the end by which the
    /// match competes with other rules, and the end of the token. They differ only with a `counted`
    /// lookahead, which adds to the first but is no part of the token.
    pub(super) fn longest(&self, text: &[u8], start: usize) -> Option<(usize, usize)> {
        let Some(pattern) = &self.pattern else {
            return (start == text.len()).then_some((start, start));
        };
        let reach = |end: usize| match &self.ahead {
            Some((_, ahead)) if self.is_counted => ahead.ends(text, end).pop_last(),
            ahead => holds(ahead.as_ref(), text, end).then_some(end),
        };
        let mut matches =
            pattern.ends(text, start).into_iter().rev().filter_map(|end| Some((reach(end)?, end)));
        if self.is_counted { matches.max() } else { matches.next() }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modes: Vec<_> = self.modes.iter().map(|&mode| MODES[mode]).collect();
        let modes = if modes.len() == MODES.len() { "*".into() } else { modes.join(" | ") };
        let changes: String = self.changes.iter().map(ToString::to_string).collect();
        // A block of several modes is given a mode change, so that the tests meet each way in which
        // a rule takes or declines that.
        let (of_block, own) = match (self.modes.len(), ["_", "..", "!"].contains(&&*self.name)) {
            (1, _) => ("", &*changes),
            (2, false) => (&*changes, ""),
            (_, false) if changes.is_empty() => (" -> push(Inner)", " -> stay"),
            _ => (" -> push(Inner)", &*changes),
        };
        write!(f, "mode {modes}{of_block} {{ {} = ", self.name)?;
        f.write_str(&self.pattern.as_ref().map_or("eof".into(), ToString::to_string))?;
        match &self.ahead {
            Some((_, ahead)) if self.is_counted => write!(f, " / counted({ahead})")?,
            Some((wanted, ahead)) => write!(f, " / {}{ahead}", if *wanted { "" } else { "!" })?,
            None => {}
        }
        f.write_str(own)?;
        if let Some(callback) = self.callback {
            write!(f, " => |lx| {}", callback.code())?;
        }
        write!(f, " }}")
    }
}
