//! Hopcroft's algorithm on a partial DFA, in O(m log n).

use super::partition::Partition;
use crate::automata::Dfa;

/// The block of each state.
///
/// Every block serves once as a splitter, the initial ones included: without a dead state to
/// complete the DFA, none of them is implied by the others. A split appends its smaller part,
/// so an edge is looked at again only after its target's block has halved.
pub(super) fn blocks(dfa: &Dfa) -> Vec<u32> {
    let incoming = dfa.incoming();
    let live = dfa.live_states(&incoming);
    let tag = |state: &u32| dfa.tags[*state as usize];
    let (mut finals, others): (Vec<u32>, Vec<u32>) = (0..dfa.state_count() as u32)
        .filter(|&state| live[state as usize])
        .partition(|state| tag(state).is_some());
    finals.sort_by_key(tag);
    let groups = finals.chunk_by(|a, b| tag(a) == tag(b)).chain([&others[..]]);
    let mut partition = Partition::new(dfa.state_count(), groups);

    let mut sources_by_class = vec![Vec::new(); dfa.classes.len()];
    let sources = sources_by_class.as_mut_slice();
    let mut classes = Vec::new();
    // The newest block first: it is small and still in cache, and the large ones shrink meanwhile.
    let mut splitters: Vec<u32> = (0..partition.len() as u32).rev().collect();
    while let Some(splitter) = splitters.pop() {
        for &state in partition.members(splitter as usize) {
            for edge in incoming.row(state as usize) {
                let list = &mut sources[edge.class.index()];
                if list.is_empty() {
                    classes.push(edge.class.index());
                }
                list.push(edge.target.0);
            }
        }
        let first_new = partition.len() as u32;
        while let Some(class) = classes.pop() {
            partition.split(&sources[class]);
            sources[class].clear();
        }
        splitters.extend(first_new..partition.len() as u32);
    }
    partition.into_block_numbers()
}
