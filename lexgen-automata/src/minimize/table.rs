//! Table filling: mark the pairs that a tag tells apart, then the pairs that lead to marked ones.

use super::DEAD;
use crate::classes::ClassId;
use crate::rows::Rows;
use crate::{Dfa, Error, Limit, Options};

/// Returns, for each state, the first state that is equivalent to it, or `DEAD` for a dead state.
pub(super) fn blocks(dfa: &Dfa, options: &Options) -> Result<Vec<u32>, Error> {
    // The table needs a complete DFA, so an extra dead state is the target of all missing edges.
    let dead = dfa.state_count();
    let class_count = dfa.classes.len();
    let pair_count = dead.saturating_mul(dead + 1) / 2;
    options.check(Limit::Pairs, pair_count)?;
    options.check(Limit::Work, pair_count.saturating_mul(class_count))?;

    let mut entries = Vec::new();
    for class in (0..class_count).map(ClassId::new) {
        let targets = dfa.states().map(|state| dfa.next_by_class(state, class));
        for (source, target) in targets.chain([None]).enumerate() {
            let target = target.map_or(dead, |target| target.index());
            entries.push(((target * class_count + class.index()) as u32, source as u32));
        }
    }
    let sources = Rows::group((dead + 1) * class_count, &entries);
    let sources = |state: u32, class: usize| sources.row(state as usize * class_count + class);

    let cell = |p: u32, q: u32| {
        let (low, high) = (p.min(q) as usize, p.max(q) as usize);
        high * (high - 1) / 2 + low
    };
    let tag = |state: u32| dfa.tags.get(state as usize).copied().flatten();
    let mut distinct = vec![false; pair_count];
    let mut fresh = Vec::new();
    for (p, q) in (0..=dead as u32).flat_map(|q| (0..q).map(move |p| (p, q))) {
        if tag(p) != tag(q) && !std::mem::replace(&mut distinct[cell(p, q)], true) {
            fresh.push((p, q));
        }
        while let Some((p, q)) = fresh.pop() {
            for class in 0..class_count {
                for &before_p in sources(p, class) {
                    for &before_q in sources(q, class) {
                        if !std::mem::replace(&mut distinct[cell(before_p, before_q)], true) {
                            fresh.push((before_p, before_q));
                        }
                    }
                }
            }
        }
    }

    let block = |state: u32| match distinct[cell(state, dead as u32)] {
        true => (0..state).find(|&other| !distinct[cell(other, state)]).unwrap_or(state),
        false => DEAD,
    };
    Ok((0..dead as u32).map(block).collect())
}
