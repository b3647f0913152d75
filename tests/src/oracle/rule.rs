//! One rule, as it is written and as it matches.

use std::fmt;

use super::pattern::{Pattern, holds};

/// The names of the modes.
pub const MODES: [&str; 3] = ["Main", "Inner", "Other"];

/// What follows `->`.
#[derive(Clone, Copy)]
pub enum Change {
    /// `push`
    Push(usize),
    /// `pop`
    Pop,
    /// `goto`
    Goto(usize),
}

/// The variant that only callbacks make.
pub const MADE: &str = "Made";

/// What a rule's callback does.
#[derive(Clone, Copy, PartialEq)]
pub enum Callback {
    /// It lets the token stand.
    Nothing,
    /// It drops the token.
    Skip,
    /// It fails if the token has an odd number of bytes.
    FailIfOdd,
    /// It yields [`MADE`] in place of the token.
    Replace,
    /// It yields [`MADE`] before the token.
    Emit,
    /// It enters `Main`.
    ReturnToMain,
    /// It gives back all of the token but the first symbol.
    KeepFirst,
}

impl Callback {
    /// The body of the closure.
    fn code(self) -> &'static str {
        match self {
            Self::Nothing => "{ _ = lx.span(); }",
            Self::Skip => "lx.skip_token()",
            Self::FailIfOdd => "(lx.slice().len() % 2 == 0).then_some(())",
            Self::Replace => "lx.replace(Token::Made)",
            Self::Emit => "lx.emit(Token::Made)",
            Self::ReturnToMain => "lx.set_mode(TokenMode::Main)",
            Self::KeepFirst => "lx.rewind(crate::driver::Text::after_first(lx.slice()))",
        }
    }
}

/// One rule.
pub struct Rule {
    /// A variant, `_` or `..`.
    pub name: String,
    /// Indices into [`MODES`].
    pub modes: Vec<usize>,
    /// `None` for `eof`.
    pub pattern: Option<Pattern>,
    /// Whether the lookahead must match, and the lookahead.
    pub ahead: Option<(bool, Pattern)>,
    /// Whether the lookahead is `counted`.
    pub is_counted: bool,
    /// The mode change.
    pub change: Option<Change>,
    /// The callback.
    pub callback: Option<Callback>,
}

impl Rule {
    pub(crate) fn is_empty(&self) -> bool {
        matches!(&self.pattern, Some(Pattern::Leaf(written, _)) if written == "\"\"")
    }

    /// The end that its best match from `start` competes with, and the end of that token.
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
        write!(f, "mode {} {{ {} = ", modes.join(" | "), self.name)?;
        f.write_str(&self.pattern.as_ref().map_or("eof".into(), ToString::to_string))?;
        match &self.ahead {
            Some((_, ahead)) if self.is_counted => write!(f, " / counted({ahead})")?,
            Some((wanted, ahead)) => write!(f, " / {}{ahead}", if *wanted { "" } else { "!" })?,
            None => {}
        }
        match self.change {
            Some(Change::Push(mode)) => write!(f, " -> push({})", MODES[mode])?,
            Some(Change::Goto(mode)) => write!(f, " -> goto({})", MODES[mode])?,
            Some(Change::Pop) => write!(f, " -> pop")?,
            None => {}
        }
        if let Some(callback) = self.callback {
            write!(f, " => |lx| {}", callback.code())?;
        }
        write!(f, " }}")
    }
}
