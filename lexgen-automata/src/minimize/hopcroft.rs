//! Hopcroft's algorithm on a partial DFA, in O(m log n) time for m edges and n states.

use super::partition::Partition;
use crate::Dfa;

/// Partitions the states into blocks of equivalent states. Returns the representative of each
/// state's block, or `DEAD` for a dead state. `coarse` may give a partition to start from, which
/// must not separate any equivalent states.
///
/// Every block serves once as a splitter, the initial ones included: without a dead state to
/// complete the DFA, none of them is implied by the others. A split appends its smaller part,
/// so an edge is looked at again only after its target's block has halved.
pub(super) fn blocks(dfa: &Dfa, coarse: Option<Vec<u32>>) -> Vec<u32> {
    let incoming = dfa.incoming();
    let live = dfa.live_states(&incoming);
    let mut states: Vec<u32> = (0..live.len() as u32).filter(|&it| live[it as usize]).collect();
    let key = |state: &u32| {
        let tag = dfa.tags[*state as usize];
        (coarse.as_ref().map(|blocks| blocks[*state as usize]), tag.is_none(), tag)
    };
    states.sort_unstable_by_key(key);
    let mut partition = Partition::new(live.len(), states.chunk_by(|a, b| key(a) == key(b)));
    drop((states, coarse));

    let mut sources_by_class = vec![Vec::new(); dfa.classes.len()];
    let sources = sources_by_class.as_mut_slice();
    let mut classes = Vec::new();
    // The newest block is the next splitter, because it is small and still in the cache. The large
    // blocks shrink while they wait.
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
    partition.representatives()
}
