//! Decides how much of a match becomes the token, given trailing context, `yyless` and empty
//! matches.

use crate::ast::Pattern;
use crate::regex::{Kind, Regex};
use crate::spell::Speller;

/// A pattern as the rule file has it, in pieces between which a line may break.
pub(super) type Pieces = Vec<String>;

/// Returns a pattern whose token is the first `length` bytes of the match, with the rest as
/// trailing context, or `None` if the regex cannot be split there. `length` must be above 0.
pub(super) fn shortened(pattern: &Pattern, length: usize) -> Option<Pattern> {
    let (token, rest) = pattern.token.split_at(length)?;
    let context = Regex::sequence([rest].into_iter().chain(pattern.context.clone()));
    Some(Pattern { token, context: (context.longest > 0).then_some(context), ..*pattern })
}

/// Returns a pattern whose token is the match without its last `count` bytes, which become trailing
/// context. Returns `None` if the regex cannot be split there, or has trailing context already.
pub(super) fn shortened_by(pattern: &Pattern, count: usize) -> Option<Pattern> {
    let (mut items, mut length) = (pattern.token.items(), 0usize);
    while length < count {
        let (last, others) = items.split_last().filter(|it| it.0.shortest == it.0.longest)?;
        (items, length) = (others, length.saturating_add(last.longest));
    }
    let context = Regex::sequence(pattern.token.items()[items.len()..].iter().cloned());
    let token = Regex::sequence(items.iter().cloned());
    (length == count && pattern.context.is_none()).then_some(Pattern {
        token,
        context: Some(context),
        ..*pattern
    })
}

impl Speller<'_> {
    /// Writes `pattern` so that it has only the matches whose token is not empty.
    pub(super) fn with_text(&self, pattern: &Pattern) -> Pieces {
        let mut pieces = self.without_empty(&pattern.token, pattern.at_line_start);
        if let Some(context) = &pattern.context {
            pieces.extend(counted(self.pieces(context, false)));
        }
        pieces
    }

    /// Writes a pattern that matches an empty token before the trailing context `context`. The
    /// context must not be empty too, because flex would then prefer its default rule, which
    /// matches any one byte.
    pub(super) fn before(&self, context: &Regex, at_line_start: bool) -> Pieces {
        [vec!["\"\"".into()], counted(self.without_empty(context, at_line_start))].concat()
    }

    pub(super) fn pieces(&self, regex: &Regex, at_line_start: bool) -> Pieces {
        let mut pieces = self.alternatives(regex, at_line_start);
        pieces[1..].iter_mut().for_each(|piece| piece.insert_str(0, "| "));
        pieces
    }

    /// Writes a pattern for all the strings of `regex` except the empty one.
    fn without_empty(&self, regex: &Regex, at_line_start: bool) -> Pieces {
        match &regex.kind {
            _ if regex.shortest > 0 => self.pieces(regex, at_line_start),
            Kind::Repeat { item, max, .. } if item.shortest > 0 => {
                self.pieces(&item.clone().repeat(1, *max), at_line_start)
            }
            _ => {
                let mut pieces = self.pieces(regex, at_line_start);
                if pieces.len() > 1 {
                    pieces = enclosed("(", pieces);
                }
                pieces.push("- \"\"".into());
                pieces
            }
        }
    }
}

/// Turns `pieces` into trailing context that counts towards the length of the match, as in flex.
fn counted(pieces: Pieces) -> Pieces {
    enclosed("/ counted(", pieces)
}

fn enclosed(opening: &str, mut pieces: Pieces) -> Pieces {
    pieces.first_mut().into_iter().for_each(|first| first.insert_str(0, opening));
    pieces.last_mut().into_iter().for_each(|last| last.push(')'));
    pieces
}
