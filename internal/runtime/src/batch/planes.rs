//! The tables of the segment scanner once more, for looking up all segments of a stretch at once.
//!
//! AVX-512 looks each of 64 bytes up in a table of 128 bytes, with one instruction. So these tables are
//! cut into *planes*: one has the first byte of every key, one the second, one the kinds, and so on.

use crate::layout::segments::{KEY_SLOTS, SEGMENT_KEY_BYTES, SegmentList, SlotHash};

/// A table with a byte for each slot of the keys, or for each ASCII byte.
pub type Plane = [u8; KEY_SLOTS];

/// The kind and the bit of the follow class in some verdicts.
#[derive(Clone, Copy)]
pub(super) struct VerdictPlanes {
    pub(super) kinds: Plane,
    pub(super) follow_classes: Plane,
}

/// The tables of a segment scanner that has one mode, few keys and few kinds.
pub struct Planes {
    /// Each byte of the key in each slot.
    pub(super) keys: [Plane; SEGMENT_KEY_BYTES],
    pub(super) by_slot: VerdictPlanes,
    /// The verdicts for the segments that have none of the keys, by their first byte.
    pub(super) by_byte: VerdictPlanes,
    /// The hash that gives each key its slot.
    pub hash: SlotHash,
}

impl Planes {
    /// Builds the tables, if `list` has a hash for them.
    pub const fn new(list: &SegmentList<'_>) -> Option<Self> {
        let Some(hash) = list.slot_hash else { return None };
        let unknown = VerdictPlanes { kinds: [0; KEY_SLOTS], follow_classes: [1; KEY_SLOTS] };
        let keys = [[0; KEY_SLOTS]; SEGMENT_KEY_BYTES];
        let (mut planes, mut index) = (Self { keys, by_slot: unknown, by_byte: unknown, hash }, 0);
        while index < KEY_SLOTS {
            planes.by_byte.set(index, list, list.defaults[index]);
            if index < list.keys.len() {
                let (key, row) = list.keys[index];
                let (slot, mut byte) = (hash.slot(key), 0);
                planes.by_slot.set(slot, list, row);
                while byte < SEGMENT_KEY_BYTES {
                    planes.keys[byte][slot] = key.to_le_bytes()[byte];
                    byte += 1;
                }
            }
            index += 1;
        }
        Some(planes)
    }
}

impl VerdictPlanes {
    const fn set(&mut self, index: usize, list: &SegmentList<'_>, row: u16) {
        let (kind, class, _) = list.verdicts[row as usize];
        (self.kinds[index], self.follow_classes[index]) = (kind as u8, 1 << class);
    }
}
