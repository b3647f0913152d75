//! A partition of states that is refined by marking some states and splitting them off.

use super::DEAD;

/// The range of `Partition::members` that holds one block's states.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    /// The end of the marked members, which come first in the block.
    marked_end: u32,
    end: u32,
}

/// A state's block, and the state's index in `Partition::members`.
#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

/// A partition of states into blocks. Splitting takes time in proportion to the states marked.
pub(super) struct Partition {
    /// The states, block by block.
    members: Vec<u32>,
    /// The place of each state, indexed by the state's number.
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks that have marked members.
    touched: Vec<u32>,
}

impl Partition {
    /// Makes a partition with one block for each of `groups`. States outside all groups are in the
    /// block [`DEAD`], and must never be passed to [`split`](Self::split).
    pub(super) fn new<'a>(state_count: usize, groups: impl Iterator<Item = &'a [u32]>) -> Self {
        let mut members = Vec::new();
        let mut places = vec![Place { block: DEAD, position: 0 }; state_count];
        let mut blocks = Vec::new();
        for group in groups.filter(|group| !group.is_empty()) {
            let (block, start) = (blocks.len() as u32, members.len() as u32);
            for &state in group {
                places[state as usize] = Place { block, position: members.len() as u32 };
                members.push(state);
            }
            blocks.push(Block { start, marked_end: start, end: members.len() as u32 });
        }
        Self { members, places, blocks, touched: Vec::new() }
    }

    /// Returns the number of blocks.
    pub(super) fn len(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn members(&self, block: usize) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block];
        &self.members[start as usize..end as usize]
    }

    /// Splits each block into its members among `states`, which are distinct, and the rest.
    /// The smaller part becomes a new block at the end.
    pub(super) fn split(&mut self, states: &[u32]) {
        let (members, places) = (self.members.as_mut_slice(), self.places.as_mut_slice());
        let blocks = self.blocks.as_mut_slice();
        for &state in states {
            let place = places[state as usize];
            let block = &mut blocks[place.block as usize];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked_end == block.start {
                self.touched.push(place.block);
            }
            let displaced = members[block.marked_end as usize];
            members[place.position as usize] = displaced;
            places[displaced as usize].position = place.position;
            members[block.marked_end as usize] = state;
            places[state as usize].position = block.marked_end;
            block.marked_end += 1;
        }

        while let Some(old) = self.touched.pop() {
            let Block { start, marked_end: cut, end } = self.blocks[old as usize];
            let (marked, rest) = ((start, cut), (cut, end));
            let (small, large) =
                if cut - start <= end - cut { (marked, rest) } else { (rest, marked) };
            self.blocks[old as usize] = Block { start: large.0, marked_end: large.0, end: large.1 };
            if small.0 < small.1 {
                for &state in &members[small.0 as usize..small.1 as usize] {
                    places[state as usize].block = self.blocks.len() as u32;
                }
                self.blocks.push(Block { start: small.0, marked_end: small.0, end: small.1 });
            }
        }
    }

    /// Returns, for each state, the first member of its block, or [`DEAD`] if it is in no block.
    pub(super) fn representatives(&self) -> Vec<u32> {
        let first = |block: &Block| self.members[block.start as usize];
        self.places
            .iter()
            .map(|it| self.blocks.get(it.block as usize).map_or(DEAD, first))
            .collect()
    }
}
