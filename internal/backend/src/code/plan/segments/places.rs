//! Finds perfect hashes for the keys of the segments.
//!
//! The runtime hashes a key with one multiplication, by a number that the key's first byte selects.
//! So the keys are placed one first byte at a time, each time with a seed that suits them.

use std::cmp::Reverse;

use lexgen_runtime::layout::segments::{KEY_SLOTS, SlotHash, key_multiplier, key_place};

/// How many seeds are tried for one first byte, before the number of places is doubled.
const SEEDS: u16 = 2000;
/// How many sets of factors are tried for the hash that vector instructions compute.
const SLOT_SEEDS: u16 = 2000;
/// The most places. Each takes ten bytes.
const MOST_PLACES: usize = 1 << 13;

/// Returns the number of places for the distinct `keys`, and the seed for each ASCII byte; or `None`
/// if they would need too many places.
pub(super) fn place(keys: &[u64]) -> Option<(usize, Vec<u16>)> {
    let (groups, count) = (by_first_byte(keys), keys.len());
    let sizes =
        std::iter::successors(Some((2 * count).next_power_of_two().max(2)), |it| Some(2 * it));
    sizes.take_while(|&places| places <= MOST_PLACES).find_map(|places| {
        let (mut seeds, mut is_taken) = (vec![0; 0x80], vec![false; places]);
        for (byte, keys) in &groups {
            seeds[*byte] = (0..SEEDS).find(|&seed| try_to_place(keys, seed, &mut is_taken))?;
        }
        Some((places, seeds))
    })
}

/// Takes the places that `seed` gives to `keys`, if they are all free and distinct.
fn try_to_place(keys: &[u64], seed: u16, is_taken: &mut [bool]) -> bool {
    let (multiplier, count) = (key_multiplier(seed), is_taken.len());
    let places = || keys.iter().map(|&key| key_place(key, multiplier, count));
    let clash = places().position(|place| std::mem::replace(&mut is_taken[place], true));
    places().take(clash.unwrap_or(0)).for_each(|place| is_taken[place] = false);
    clash.is_none()
}

/// Finds a hash that gives each of the distinct `keys` a slot of its own, if there is room for them.
pub(super) fn slot_hash(keys: &[u64]) -> Option<SlotHash> {
    let groups = by_first_byte(keys);
    (1..=SLOT_SEEDS).filter(|_| keys.len() <= KEY_SLOTS).find_map(|seed| {
        let mut hash = SlotHash { factors: key_multiplier(seed).to_le_bytes(), offsets: [0; 0x80] };
        let mut taken = 0u128;
        for (byte, keys) in &groups {
            let homes: Vec<usize> = keys.iter().map(|&key| hash.slot(key)).collect();
            let slots =
                |offset: usize| homes.iter().fold(0u128, |all, home| all | 1 << (home ^ offset));
            let are_distinct = slots(0).count_ones() as usize == homes.len();
            let offset =
                (0..KEY_SLOTS).filter(|_| are_distinct).find(|&it| slots(it) & taken == 0)?;
            (hash.offsets[*byte], taken) = (offset as u8, taken | slots(offset));
        }
        Some(hash)
    })
}

/// Groups `keys` by their first byte. The largest groups come first, to be placed while there is most
/// room.
pub(super) fn by_first_byte(keys: &[u64]) -> Vec<(usize, Vec<u64>)> {
    let mut groups: Vec<_> = (0..0x80).map(|byte| (byte, Vec::new())).collect();
    keys.iter().for_each(|&key| groups[key as usize & 0x7F].1.push(key));
    groups.sort_by_key(|group| Reverse(group.1.len()));
    groups
}
