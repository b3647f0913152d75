//! A set of rules, in a form that knows nothing of Rust or of any syntax.

use lexgen_automata::Alphabet;
use lexgen_base::id;
use lexgen_runtime::layout::unit::Unit;

use super::actions::{Action, ActionId, Actions};
use super::language::Language;

id! {
    /// An index into [`RuleSet::rules`]. It is also the rule's tag in the automata.
    pub RuleId
}

/// All that a scanner is built from.
///
/// Only a rule whose action [is empty](Action::is_empty) may match the empty string.
pub struct RuleSet {
    /// The rules in order of precedence. Of two equally long matches, the earlier rule's wins.
    pub rules: Vec<Rule>,
    /// What the rules do with their matches.
    pub actions: Actions,
    /// How many kinds of token there are.
    pub kind_count: usize,
    /// How many modes there are. A scan starts in mode 0.
    pub mode_count: usize,
    /// How many modes may be pushed and not yet popped.
    pub max_depth: u16,
    /// Whether the input is any bytes, and not UTF-8.
    pub reads_bytes: bool,
    /// Whether a byte-order mark at the start of the input is no part of the text.
    pub skips_bom: bool,
    /// What columns are counted in.
    pub columns: Unit,
    /// How a tie is settled, where two rules match the same text.
    pub ties: TiePolicy,
    /// How much text an error covers.
    pub errors: ErrorPolicy,
}

/// How a tie is settled, where two rules match the same text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TiePolicy {
    /// The earlier rule wins. A rule that loses every match is reported.
    ByOrder,
    /// The rules are sorted by descending priority, and a tie between two rules of equal priority
    /// is reported.
    ByPriority,
}

/// How much text an error covers, where no rule matches.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ErrorPolicy {
    /// One character, or one byte if the input is raw bytes.
    OneSymbol,
    /// All the symbols in a row at which no rule matches.
    Merged,
    /// As much text as could still have become a token.
    LongestPrefix,
    /// That text up to where it was last at the head of a loop, and one character at least. So an
    /// error covers all of an unclosed string, but only the first character of an unfinished word.
    UpToLastLoop,
}

/// One rule: what it matches, in which modes, and what is done with a match.
pub struct Rule {
    /// The modes in which the rule is tried, in ascending order.
    pub modes: Vec<u16>,
    /// What is done with a match.
    pub action: ActionId,
    /// The texts that the rule matches.
    pub language: Language,
    /// Whether the rule also matches at the end of the input.
    pub has_eof: bool,
    /// The priority under [`TiePolicy::ByPriority`]. A rule without one ties with no other.
    pub priority: Option<usize>,
}

impl RuleSet {
    /// Creates a set without rules, over UTF-8 and with one mode. The earlier rule wins a tie, and
    /// an error covers one character.
    pub fn new(actions: Actions, kind_count: usize) -> Self {
        Self {
            rules: Vec::new(),
            actions,
            kind_count,
            mode_count: 1,
            max_depth: 0,
            reads_bytes: false,
            skips_bom: false,
            columns: Unit::Chars,
            ties: TiePolicy::ByOrder,
            errors: ErrorPolicy::OneSymbol,
        }
    }

    /// Makes a unit action of each action that only yields a kind without a payload and goes to a
    /// mode. Returns the new number of every action, by its old one.
    pub fn admit_gotos_as_units(&mut self) -> Vec<ActionId> {
        let numbers = self.actions.admit_gotos(&self.rules.iter().map(|it| it.action).collect());
        self.rules.iter_mut().for_each(|rule| rule.action = numbers[rule.action.index()]);
        numbers
    }

    /// What patterns are made of: characters, or bytes.
    pub fn alphabet(&self) -> Alphabet {
        if self.reads_bytes { Alphabet::BYTES } else { Alphabet::CHARS }
    }

    /// The rule with this index.
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// Each rule with its index.
    pub fn numbered(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        (0..).map(RuleId).zip(&self.rules)
    }

    /// What `rule` does with a match.
    pub fn action_of(&self, rule: &Rule) -> &Action {
        &self.actions.all[rule.action.index()]
    }

    /// For each mode, the first of its rules that matches at the end of the input.
    pub fn eof_rules(&self) -> Vec<Option<RuleId>> {
        let mut first = vec![None; self.mode_count];
        for (id, rule) in self.numbered().filter(|(_, rule)| rule.has_eof) {
            for &mode in &rule.modes {
                first[usize::from(mode)].get_or_insert(id);
            }
        }
        first
    }

    /// Whether a match can leave anything pending for the next match: text kept for the next token,
    /// an error that may still grow, or the record that a rule with the pattern `""` has matched.
    pub fn has_pending(&self) -> bool {
        self.errors == ErrorPolicy::Merged
            || self.actions.keeps_text()
            || self.empty_rules().next().is_some()
    }

    /// Whether the pattern of `rule` is `""`.
    pub fn is_empty_rule(&self, rule: &Rule) -> bool {
        self.action_of(rule).is_empty
    }

    /// The rules whose pattern is `""`, in order.
    pub fn empty_rules(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| self.is_empty_rule(rule))
    }

    /// Whether any rule has `counted` lookahead, whose length counts when the longest match is
    /// chosen.
    pub fn has_counted_rules(&self) -> bool {
        self.rules.iter().any(|rule| rule.language.as_counted().is_some())
    }

    /// Whether `rule` wins a text that `other` matches too.
    pub fn outranks(&self, rule: RuleId, other: RuleId) -> bool {
        match (self.ties, self.rule(rule).priority, self.rule(other).priority) {
            (TiePolicy::ByPriority, Some(own), Some(theirs)) => own > theirs,
            _ => rule < other,
        }
    }
}
