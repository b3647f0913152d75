//! Combines all rules of all modes into one NFA, whose final states are tagged by rule.
//!
//! A *marker* is an extra symbol that occurs in no text. From the root, a marker for the mode and
//! then one for the context (the kind of character before the token) lead to a start state. If no
//! rule looks ahead, a token ends in a tagged state. Otherwise every rule goes on to read the
//! marker `TOKEN_END`, the following text and the marker `INPUT_END`, and only then reaches its
//! tag. The subset construction so works out which lookahead conditions compete with each other.

use crate::rules::Language;
use crate::rules::{Rule, RuleId, RuleSet};
use crate::scanner::unbuildable::{Culprit, Unbuildable};
use lexgen_automata::regex::context::{Context, add_anything, marker, wide_word_characters};
use lexgen_automata::regex::frame::Framed;
use lexgen_automata::regex::thompson::Thompson;
use lexgen_automata::{Dfa, DfaStateId, Error, Nfa, NfaBuilder, NfaStateId, Options, Symbol, Tag};

/// The extra symbol that leads from the NFA's root to an automaton for one word character beyond
/// ASCII.
pub(super) const WORD: Symbol = Symbol(marker::FIRST_FREE);
/// The extra symbol that leads from the NFA's root to the automaton for the rules with the pattern
/// `""`.
pub(super) const EMPTY_RULES: Symbol = Symbol(WORD.0 + 1);

/// Returns the extra symbol that leads from the NFA's root to the rules of `mode`.
pub(super) fn mode_marker(mode: usize) -> Symbol {
    Symbol::new(EMPTY_RULES.index() + 1 + mode)
}

/// Returns the start state of `mode` for a token that comes after a character of the kind
/// `context`.
pub(super) fn start(dfa: &Dfa, mode: usize, context: Context) -> Option<DfaStateId> {
    start_from(dfa, dfa.start()?, mode, context)
}

/// Returns the state that `root` leads to on the symbol for `mode` and then on that for `context`,
/// the kind of character before the token.
pub(super) fn start_from(
    dfa: &Dfa,
    root: DfaStateId,
    mode: usize,
    context: Context,
) -> Option<DfaStateId> {
    dfa.next(dfa.next(root, mode_marker(mode))?, marker::context(context))
}

/// The rules that go into one automaton. In that automaton's tags, a [`RuleId`] is an
/// index into `entries`, which need not be the rule's index in `set`.
pub(super) struct RuleList<'a> {
    pub(super) set: &'a RuleSet,
    /// Each rule with the language that it matches in this automaton. An entry without a language
    /// matches nothing, and only keeps the later entries at their indices.
    pub(super) entries: Vec<(RuleId, Option<&'a Language>)>,
    /// Whether every match gets a guard, the states that read the text after it, even if no rule
    /// looks ahead.
    pub(super) is_guarded: bool,
    /// The automaton that the symbol [`EMPTY_RULES`] leads to. Its tags stand for lists of rules
    /// with the pattern `""`, and are not indices into `entries`.
    pub(super) empty_rules: Option<&'a Dfa>,
}

impl<'a> RuleList<'a> {
    pub(super) fn new(set: &'a RuleSet, entries: Vec<(RuleId, Option<&'a Language>)>) -> Self {
        Self { set, entries, is_guarded: false, empty_rules: None }
    }
}

/// The NFA of a [`RuleList`], with a record of which states belong to which rule.
pub(super) struct Combined {
    pub(super) nfa: Nfa,
    /// The first NFA state of each entry of the list, followed by the total number of states.
    pub(super) bounds: Vec<usize>,
}

/// Builds the NFA of all the rules in `list`.
pub(super) fn nfa(list: &RuleList<'_>, options: &Options) -> Result<Combined, Unbuildable> {
    let splits = || list.entries.iter().filter_map(|entry| Some(&entry.1?.as_counted()?.split));
    let framed = || list.entries.iter().filter_map(|entry| entry.1?.as_framed()).chain(splits());
    let guarded = list.is_guarded || splits().next().is_some() || framed().any(Framed::looks_ahead);
    let mut thompson = Thompson::new(list.set.alphabet(), options);
    let root = thompson.nfa.add_state();
    thompson.nfa.mark_initial(root);
    if let Some(dfa) = list.empty_rules.filter(|dfa| dfa.start().is_some()) {
        let first = thompson.embed(&dfa.to_nfa()).map_err(|error| Culprit::RuleSet.with(error))?;
        thompson.nfa.add_edge(root, EMPTY_RULES, NfaStateId(first));
        for (state, tag) in dfa.states().filter_map(|state| Some((state, dfa.tag(state)?))) {
            thompson.nfa.mark_final(NfaStateId(first + state.0), tag);
        }
    }
    let empty = list.set.empty_rules().filter_map(|rule| rule.language.as_framed());
    if framed().chain(empty).any(Framed::tells_words_apart) {
        let (start, end) = (thompson.nfa.add_state(), thompson.nfa.add_state());
        thompson.nfa.add_edge(root, WORD, start);
        thompson.nfa.add_edges(start, wide_word_characters(), end);
        thompson.nfa.mark_final(end, Tag(0));
    }
    let mut entries = Vec::new();
    for mode in 0..list.set.mode_count {
        let (before_context, after_context) = (thompson.nfa.add_state(), thompson.nfa.add_state());
        thompson.nfa.add_edge(root, mode_marker(mode), before_context);
        thompson.nfa.add_edges(before_context, &marker::any_context(), after_context);
        entries.push((before_context, after_context));
    }

    let mut bounds = vec![thompson.nfa.state_count()];
    for (index, &(rule, language)) in list.entries.iter().enumerate() {
        let Some(language) = language else {
            bounds.push(thompson.nfa.state_count());
            continue;
        };
        let starts = add_rule(&mut thompson, language, Tag::new(index), guarded)
            .map_err(|error| Culprit::Rule(rule).with(error))?;
        for &mode in &list.set.rule(rule).modes {
            let (before_context, after_context) = entries[usize::from(mode)];
            let entry = if language.as_framed().is_some() { before_context } else { after_context };
            starts.iter().for_each(|&start| thompson.nfa.add_epsilon(entry, start));
        }
        bounds.push(thompson.nfa.state_count());
    }
    Ok(Combined { nfa: thompson.nfa.build(), bounds })
}

/// Adds the states that match `language` and end in `tag`, and returns their start states. If
/// `guarded`, the tag comes only after the text that follows the token.
fn add_rule(
    thompson: &mut Thompson<'_>,
    language: &Language,
    tag: Tag,
    guarded: bool,
) -> Result<Vec<NfaStateId>, Error> {
    let end = thompson.nfa.add_state();
    let anything = guarded.then(|| add_anything(&mut thompson.nfa, tag));
    match anything {
        Some(anything) => thompson.nfa.add_edge(end, marker::TOKEN_END, anything),
        None => thompson.nfa.mark_final(end, tag),
    }
    let parts = match language {
        Language::Plain(expr) => return Ok(vec![thompson.compile(expr, end)?]),
        Language::Framed(framed) => vec![framed],
        Language::Counted(counted) => vec![&counted.whole, &counted.split],
    };
    parts.into_iter().map(|part| add_framed(thompson, part, tag, (end, anything))).collect()
}

/// Embeds the automaton of a rule that depends on the text around its token, and returns its start
/// state.
///
/// The states in which the rule's condition is already met are cut out. If the condition is met at
/// the end of the token, the path joins `end`, and if it is met later, the path joins `anything`.
/// That state reads any text, so the minimizer can see where the following text stops mattering.
fn add_framed(
    thompson: &mut Thompson<'_>,
    framed: &Framed,
    tag: Tag,
    (end, anything): (NfaStateId, Option<NfaStateId>),
) -> Result<NfaStateId, Error> {
    let dfa = &framed.0;
    if dfa.start().is_none() {
        return Ok(thompson.nfa.add_state());
    }
    let mut cut = NfaBuilder::new(dfa.alphabet().clone());
    cut.add_states(dfa.state_count());
    let mut joints = Vec::new();
    for state in dfa.states() {
        if framed.is_satisfied(state) {
            joints.extend(anything.map(|anything| (state, anything)));
            continue;
        }
        for (symbols, target) in dfa.edges(state) {
            if symbols.only() == Some(marker::TOKEN_END.0) && framed.is_satisfied(target) {
                joints.push((state, end));
            } else {
                cut.add_edges(NfaStateId(state.0), &symbols, NfaStateId(target.0));
            }
        }
    }
    let first = thompson.embed(&cut.build())?;
    for (state, joint) in joints {
        thompson.nfa.add_epsilon(NfaStateId(first + state.0), joint);
    }
    for state in dfa.states().filter(|&state| dfa.tag(state).is_some()) {
        thompson.nfa.mark_final(NfaStateId(first + state.0), tag);
    }
    Ok(NfaStateId(first))
}

/// Builds an NFA for the rules of mode 0 (`Main`), with no extra symbols for modes or lookahead. It
/// accepts each text that a rule matches as the whole input, with the rule's index as the tag.
///
/// # Errors
///
/// Fails if the NFA exceeds a limit.
pub fn whole_tokens(set: &RuleSet, options: &Options) -> Result<Nfa, Unbuildable> {
    let mut thompson = Thompson::new(set.alphabet(), options);
    let root = thompson.nfa.add_state();
    thompson.nfa.mark_initial(root);
    for (rule, Rule { language, .. }) in set.numbered().filter(|it| it.1.modes.contains(&0)) {
        let end = thompson.nfa.add_state();
        thompson.nfa.mark_final(end, Tag(rule.0));
        let start = (thompson.compile(&language.whole_strings(), end))
            .map_err(|error| Culprit::Rule(rule).with(error))?;
        thompson.nfa.add_epsilon(root, start);
    }
    let nfa = thompson.nfa.build();
    Ok(nfa.restrict_to(&nfa.reachable()))
}
