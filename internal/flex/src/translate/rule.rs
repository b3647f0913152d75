//! Translates one flex rule, given the analysis of its C action, into lexgen rules.

use lexgen_runtime::layout::change::MOST_CHANGES;

use super::effect::Effect;
use super::extent::{Pieces, shortened, shortened_by};
use super::payload::Payload;
use super::statement::{Change, Cut};
use crate::ast::{ConditionId, Pattern};
use crate::regex::Regex;
use crate::spell::Speller;

/// The facts about the rest of the file that the translation of a rule depends on.
pub(super) struct RuleContext<'a> {
    pub(super) speller: &'a Speller<'a>,
    pub(super) modes: &'a [String],
    /// Whether an earlier `yymore` may have put text in front of this rule's match. The length that
    /// is passed to `yyless` includes that text.
    pub(super) may_follow_kept_text: bool,
    pub(super) has_room_for_empty_rule: bool,
    /// Whether the file has several `<<EOF>>` rules. If one of them changes the start condition,
    /// flex goes on to run the `<<EOF>>` rule of the new condition.
    pub(super) chains_ends: bool,
}

/// The text after the `=` of each lexgen rule that one flex rule becomes.
pub(super) struct Bodies {
    pub(super) bodies: Vec<Pieces>,
    /// The number of `bodies` that consume no text.
    pub(super) empty_rules: usize,
    /// Whether a callback changes the token's extent.
    pub(super) has_callback: bool,
}

impl Bodies {
    fn new(with_text: Option<Pieces>, empty: Option<Pieces>) -> Self {
        let empty_rules = empty.iter().count();
        Self {
            bodies: with_text.into_iter().chain(empty).collect(),
            empty_rules,
            has_callback: false,
        }
    }
}

impl RuleContext<'_> {
    /// Translates a flex rule, whose `pattern` is `None` for `<<EOF>>`. If the action's `yyless`
    /// or its changes of mode cannot be translated, the reason is recorded in `effect.obstacle`.
    pub(super) fn bodies(&self, pattern: Option<&Pattern>, effect: &mut Effect) -> Bodies {
        if effect.changes.len() > MOST_CHANGES {
            effect.obstacle = Some("changes the start condition more often than a rule can");
            effect.changes.clear();
        }
        let can_be_empty = self.has_room_for_empty_rule && !effect.changes.is_empty();
        let (mut result, rewind) = match pattern {
            Some(pattern) => self.patterns(pattern, effect, can_be_empty),
            None if can_be_empty && self.chains_ends && !effect.terminates() => {
                (Bodies::new(None, Some(vec!["\"\" / eof".into()])), None)
            }
            None => (Bodies::new(Some(vec!["eof".into()]), None), None),
        };
        let mode = |id: &ConditionId| &self.modes[id.index()];
        let arrow = |change: &Change| match change {
            Change::Goto(id) => format!("-> goto({})", mode(id)),
            Change::Push(id) => format!("-> push({})", mode(id)),
            Change::Pop => "-> pop".into(),
        };
        let callback = rewind.map(|cut| match cut {
            Cut::To(length) => format!("=> |lx| {{ lx.rewind(lx.slice().len() - {length}); }}"),
            Cut::By(count) => format!("=> |lx| {{ lx.rewind({count}); }}"),
        });
        let has_callback = callback.is_some();
        let callback = callback.or_else(|| effect.payload.as_ref().and_then(Payload::callback));
        for body in &mut result.bodies {
            body.extend(effect.changes.iter().map(arrow).chain(callback.clone()));
        }
        Bodies { has_callback, ..result }
    }

    /// Returns the patterns for a flex rule and, if they cannot express its `yyless`, the cut that
    /// a callback has to make.
    fn patterns(
        &self,
        pattern: &Pattern,
        effect: &mut Effect,
        can_be_empty: bool,
    ) -> (Bodies, Option<Cut>) {
        let Pattern { at_line_start, token, context } = pattern;
        let mut rewind = None;
        // To give back the whole match is `yyless(0)`, unless `yytext` holds more than the match.
        let cut = match effect.cut {
            Some(Cut::By(count)) if (token.shortest, token.longest) == (count, count) => {
                Some(Cut::To(0))
            }
            other => other,
        };
        let without_callback =
            |short: &Pattern| (Bodies::new(Some(self.speller.with_text(short)), None), None);
        match cut {
            None => {}
            Some(Cut::To(0)) if can_be_empty && !self.may_follow_kept_text => {
                let whole = Regex::sequence([token].into_iter().chain(context).cloned());
                return (
                    Bodies::new(None, Some(self.speller.before(&whole, *at_line_start))),
                    None,
                );
            }
            Some(Cut::To(length)) if length > 0 && length <= token.shortest => {
                match shortened(pattern, length).filter(|_| !self.may_follow_kept_text) {
                    Some(short) => return without_callback(&short),
                    None => rewind = cut,
                }
            }
            Some(Cut::By(count)) if count < token.shortest => match shortened_by(pattern, count) {
                Some(short) => return without_callback(&short),
                None => rewind = cut,
            },
            Some(_) => {
                effect.obstacle =
                    Some(match effect.changes.is_empty() && cut == Some(Cut::To(0)) {
                        true => "calls `yyless(0)` without a sure change of condition",
                        false => "calls `yyless` in a way that no rule can say",
                    });
                // The mode changes are dropped too: without the `yyless`, the next mode would start
                // at the wrong place in the input.
                effect.changes.clear();
            }
        }
        // Before trailing context, flex does yield an empty token. That token is translated only if
        // the action changes the start condition, since flex would otherwise repeat it for ever.
        let empty =
            context.as_ref().filter(|_| token.shortest == 0 && can_be_empty && cut.is_none());
        let empty = empty.map(|context| self.speller.before(context, *at_line_start));
        let with_text =
            (token.longest > 0 || empty.is_none()).then(|| self.speller.with_text(pattern));
        (Bodies::new(with_text, empty), rewind)
    }
}
