//! Brzozowski's algorithm: determinizing the reverse of a reachable DFA gives a minimal one.

use crate::dfa::Transition;
use crate::{Dfa, Error, NfaBuilder, NfaStateId, Options, Symbol, Tag};

/// Returns the minimal DFA, which the caller must still trim.
pub(super) fn minimize(dfa: &Dfa, options: &Options) -> Result<Dfa, Error> {
    let mut tags: Vec<Tag> = dfa.tags.iter().flatten().copied().collect();
    tags.sort_unstable();
    tags.dedup();

    // A reversal would lose the tags. So each tag becomes an extra symbol, which is appended to the
    // strings that have the tag.
    let first_tag_symbol = dfa.classes.sets().iter().flat_map(|set| set.ranges.last());
    let first_tag_symbol = first_tag_symbol.map(|range| range.1 + 1).max().unwrap_or(0);
    let mut builder = NfaBuilder::new(dfa.alphabet.clone());
    let labels: Vec<_> = dfa.classes.sets().iter().map(|set| builder.label(set)).collect();
    builder.add_states(dfa.state_count());
    let end = builder.add_state();
    builder.mark_initial(end);
    builder.mark_final(NfaStateId(0), Tag(0));
    for state in dfa.states() {
        for Transition { class, target } in dfa.row(state) {
            builder.add_labelled(NfaStateId(target.0), labels[class.index()], NfaStateId(state.0));
        }
        if let Some(Ok(rank)) = dfa.tag(state).map(|tag| tags.binary_search(&tag)) {
            builder.add_edge(end, Symbol(first_tag_symbol + rank as u32), NfaStateId(state.0));
        }
    }
    let spelled = builder.build().determinize(options)?.reverse().determinize(options)?;

    // Edges on the extra symbols turn back into tags. The state that those edges led to is left
    // unreachable, for the caller to trim.
    let mut minimal = Dfa::without_states(dfa.alphabet.clone(), spelled.classes.clone());
    for state in spelled.states() {
        let mut tag = None;
        for &transition in spelled.row(state) {
            match spelled.classes.smallest(transition.class).0.checked_sub(first_tag_symbol) {
                Some(rank) => tag = Some(tags[rank as usize]),
                None => minimal.transitions.items.push(transition),
            }
        }
        minimal.transitions.end_row();
        minimal.tags.push(tag);
    }
    Ok(minimal)
}
