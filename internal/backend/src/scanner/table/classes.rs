//! Maps each byte or character to its class in the table. A class is a set of symbols that no state
//! tells apart.

use std::collections::HashMap;

use super::numbers::PackedNumbers;
use crate::scanner::machine::Machine;
use lexgen_automata::classes::ClassId;
use lexgen_runtime::layout::table::{LEAF_BITS, PAGE_BITS};

/// The class of each symbol, in the table's numbering of the classes.
#[derive(Clone)]
pub struct ClassMap {
    /// The class of each byte. If the input is text and all characters beyond ASCII share one
    /// class, the bytes from 0x80 have that class.
    pub by_byte: [u8; 256],
    /// The classes of the characters beyond ASCII, if those have more than one class.
    pub trie: Option<Trie>,
    /// The table's number for each of the automaton's classes of symbols.
    pub(super) numbers: Vec<u32>,
    /// The number of classes in the table. This is one more than the machine has if some symbols
    /// are in none of the machine's classes.
    pub(super) count: u32,
}

/// A trie of three levels (page, leaf, class) from a character to its class. This owns the data
/// that the runtime's `ClassTrie` borrows.
#[derive(Clone)]
pub struct Trie {
    /// The number of the last page that is stored. That page stands for all later pages too.
    pub last_page: usize,
    /// This list starts with an entry for each page, a large block of characters. The entry is the
    /// position, later in the list, of the numbers of the page's leaves, which are smaller blocks.
    pub index: PackedNumbers,
    /// The classes of each leaf's characters.
    pub leaves: PackedNumbers,
}

impl ClassMap {
    pub(in crate::scanner) fn new(machine: &Machine) -> Self {
        // The classes are numbered in the order of their first symbols, so that the class of any
        // single byte fits into a `u8`.
        let (mut numbers, mut count) = (vec![None; machine.dfa.classes.len() + 1], 0);
        let mut number = |class: Option<ClassId>| {
            *numbers[class.map_or(machine.dfa.classes.len(), ClassId::index)].get_or_insert_with(
                || {
                    count += 1;
                    count - 1
                },
            )
        };
        let mut by_byte = [0; 256];
        for byte in machine.single_bytes() {
            by_byte[usize::from(byte)] = number(machine.dfa.classes.of(byte.into())) as u8;
        }
        let wide: Vec<_> =
            machine.wide_ranges().into_iter().map(|it| (it.0, number(it.1))).collect();
        if let [(_, only)] = wide[..] {
            by_byte[0x80..].fill(only as u8);
        }
        numbers.pop();
        let numbers = numbers.into_iter().map(|it| it.expect("each class has a symbol")).collect();
        Self { by_byte, trie: (wide.len() > 1).then(|| Trie::new(&wide)), numbers, count }
    }

    /// Returns a mask for each class, in which bit `n` is set if the byte `0xC0 + n` starts a
    /// character of the class. The list is empty if there is no trie, since the first byte of a
    /// character then tells no more than its class does.
    pub fn first_bytes(&self, machine: &Machine) -> Vec<u64> {
        let first_byte = |code: u32| {
            let character = char::from_u32(code).unwrap_or('\u{D7FF}');
            character.encode_utf8(&mut [0; 4]).as_bytes()[0] - 0xC0
        };
        let Some(_) = self.trie else { return Vec::new() };
        let (ranges, mut masks) = (machine.wide_ranges(), vec![0; self.count as usize]);
        for (index, &(first, class)) in ranges.iter().enumerate() {
            let Some(class) = class else { continue };
            let last = ranges.get(index + 1).map_or(char::MAX.into(), |next| next.0 - 1);
            masks[self.numbers[class.index()] as usize] |=
                (2 << first_byte(last)) - (1 << first_byte(first));
        }
        masks
    }

    /// The size in bytes of the byte table and the trie together.
    pub fn size(&self) -> usize {
        self.by_byte.len()
            + self.trie.as_ref().map_or(0, |it| it.index.bytes.len() + it.leaves.bytes.len())
    }
}

impl Trie {
    /// Builds the trie from ascending `ranges`, each given by its first character and its class.
    fn new(ranges: &[(u32, u32)]) -> Self {
        let range_of =
            |code: usize| ranges.partition_point(|it| it.0 as usize <= code).saturating_sub(1);
        // All pages that lie wholly in the last range are equal, so only the first is stored.
        let last_page = (ranges[ranges.len() - 1].0 as usize).div_ceil(1 << PAGE_BITS);
        let (mut leaves, mut pages) = (Blocks::default(), Blocks::default());
        let mut leaf = |first: usize| {
            let mut range = range_of(first);
            leaves.add((first..first + (1 << LEAF_BITS)).map(|code| {
                range += usize::from(ranges.get(range + 1).is_some_and(|it| it.0 as usize == code));
                u64::from(ranges[range].1)
            }))
        };
        let mut index = Vec::new();
        for first in (0..=last_page).map(|page| page << PAGE_BITS) {
            let codes = first..first + (1 << PAGE_BITS);
            let only = (range_of(first) == range_of(codes.end - 1)).then(|| leaf(first));
            let page =
                pages.add(codes.step_by(1 << LEAF_BITS).map(|it| only.unwrap_or_else(|| leaf(it))));
            index.push(last_page as u64 + 1 + (page << (PAGE_BITS - LEAF_BITS)));
        }
        index.extend(pages.items);
        Self {
            last_page,
            index: PackedNumbers::new(&index),
            leaves: PackedNumbers::new(&leaves.items),
        }
    }
}

/// Blocks of one size, each stored once.
#[derive(Default)]
struct Blocks {
    items: Vec<u64>,
    numbers: HashMap<Vec<u64>, u64>,
}

impl Blocks {
    /// Stores `block` unless an equal one is already stored, and returns its number.
    fn add(&mut self, block: impl Iterator<Item = u64>) -> u64 {
        let fresh = self.numbers.len() as u64;
        *self.numbers.entry(block.collect()).or_insert_with_key(|block| {
            self.items.extend_from_slice(block);
            fresh
        })
    }
}
