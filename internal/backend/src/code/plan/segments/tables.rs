//! Gathers what is known of the segments into the list from which their tables are built.

use std::collections::BTreeMap;

use lexgen_runtime::layout::segments::{
    Cuts, FIRST_KEY_ENTRY, KEY_CASE_BITS, ListedVerdict, SEGMENT_KEY_BYTES, SlotHash, key_padding,
};

use super::cuts::Cutting;
use super::judge::Judge;
use super::places;
use super::rows::Rows;
use crate::code::byte_set::ByteSet;
use crate::code::plan::blanks::can_be_dropped;
use crate::code::plan::graph::Graph;
use crate::rules::RuleSet;
use crate::scanner::Compiled;

/// The most modes that the tables serve. Each takes a verdict in every row.
const MOST_MODES: usize = 8;
/// The modes to serve are chosen among so many, which bounds the time that the choice takes.
const MOST_MODES_TRIED: usize = 64;
/// The most keys that the tables hold. With more, they would crowd the text out of the cache.
const MOST_KEYS: usize = 2000;

/// The plan of a segment scanner. This owns the data that the runtime's `SegmentList` borrows, and that
/// type describes the fields.
pub(in crate::code) struct SegmentPlan {
    pub(in crate::code) cuts: Cuts<u128>,
    pub(in crate::code) drops_blanks: bool,
    pub(in crate::code) ignores_case: bool,
    pub(in crate::code) has_keywords: bool,
    pub(in crate::code) modes: Vec<u16>,
    pub(in crate::code) follow_classes: Vec<u8>,
    pub(in crate::code) verdicts: Vec<ListedVerdict>,
    pub(in crate::code) defaults: Vec<u16>,
    pub(in crate::code) seeds: Vec<u16>,
    pub(in crate::code) keys: Vec<(u64, u16)>,
    pub(in crate::code) slot_hash: Option<SlotHash>,
    /// How many places the hash of the keys has.
    pub(in crate::code) places: usize,
}

impl SegmentPlan {
    /// Builds the tables for `set`. Returns `None` if they would be too large, or tell no token.
    pub(in crate::code) fn new(set: &RuleSet, compiled: &Compiled) -> Option<Self> {
        let (graph, keywords) = (Graph::new(&compiled.machine), &compiled.packed.keywords);
        let (cutting, modes) = choose_modes(&graph, set)?;
        let ignores_case = ignores_case(compiled, cutting.sets.word)?;
        let judge = |&mode: &u16| Judge::new((&graph, keywords), (&cutting, ignores_case), mode);
        let mut judges: Vec<_> = modes.iter().map(judge).collect();
        let mut rows = Rows::new(set, &modes);

        let mut exceptions: Vec<_> = keywords.words.iter().map(|it| it.word.text.clone()).collect();
        let mut by_byte = vec![Rows::UNKNOWN; 0x80];
        for first in 0..0x80 {
            let findings = judges.iter_mut().map(|judge| judge.default(first, &mut exceptions));
            by_byte[usize::from(first)] = rows.number(findings);
        }
        // Only a key that starts with a letter is looked up in any case.
        for text in keywords.words.iter().filter(|it| it.ignores_case()).map(|it| &it.word.text) {
            if !text[0].is_ascii_alphabetic() {
                by_byte[usize::from(text[0])] = Rows::UNKNOWN;
            }
        }
        let mut by_key = BTreeMap::new();
        // Only a string starts with a quote, and only a string holds bytes beyond ASCII.
        exceptions.retain(|text| text.is_ascii() && !cutting.sets.quote.contains(text[0]));
        for text in exceptions {
            let row = match text.len() > SEGMENT_KEY_BYTES {
                true => Rows::UNKNOWN,
                false => rows.number(judges.iter().map(|judge| judge.exception(&text))),
            };
            // Only the bytes of a segment decide which key it has, so a text with others needs none.
            let is_segment = text[1..]
                .iter()
                .take(SEGMENT_KEY_BYTES - 1)
                .all(|&it| cutting.bytes_after(text[0]).contains(it));
            if is_segment && row != by_byte[usize::from(text[0])] {
                by_key.insert(key_of(&text, ignores_case), row);
            }
            if by_key.len() > MOST_KEYS {
                return None;
            }
        }

        let keys: Vec<u64> = by_key.keys().copied().collect();
        let (places, seeds) = places::place(&keys)?;
        let fits_planes =
            modes.len() == 1 && rows.verdicts.iter().all(|it| u8::try_from(it.0).is_ok());
        let slot_hash = fits_planes.then(|| places::slot_hash(&keys)).flatten();
        (rows.verdicts.len() > modes.len()).then(|| Self {
            cuts: Cuts::from_array(cutting.sets.to_array().map(ByteSet::ascii_bits)),
            drops_blanks: cutting.drops_blanks,
            ignores_case,
            has_keywords: !keywords.is_empty(),
            modes: modes.clone(),
            follow_classes: (0..0x80).map(|byte| rows.classes_of(byte)).collect(),
            verdicts: rows.verdicts,
            defaults: by_byte,
            seeds,
            keys: by_key.into_iter().collect(),
            slot_hash,
            places,
        })
    }

    /// How many verdicts the tables need room for.
    pub(in crate::code) fn room_for_verdicts(&self) -> usize {
        let columns = self.modes.len();
        (FIRST_KEY_ENTRY + self.verdicts.len() / columns).next_power_of_two() * columns
    }
}

/// Chooses how text is cut, and the modes that the tables serve. The cuts are those of the first mode
/// that looks like code, and the other modes must have names and skip what that one does.
fn choose_modes(graph: &Graph<'_>, set: &RuleSet) -> Option<(Cutting, Vec<u16>)> {
    let (starts, skip) = (&graph.machine.starts, set.actions.skip);
    let mut all: Vec<_> = starts
        .iter()
        .take(MOST_MODES_TRIED)
        .map(|starts| Cutting::new(graph, starts, skip))
        .collect();
    let chosen = (0..all.len()).min_by_key(|&it| (!all[it].has_names, !all[it].drops_blanks))?;
    let is_alike = |&mode: &usize| {
        let drops = || can_be_dropped(graph, &starts[mode], all[chosen].sets.blank, skip);
        mode != chosen && all[mode].has_names && (!all[chosen].drops_blanks || drops())
    };
    let modes = [chosen].into_iter().chain((0..all.len()).filter(is_alike));
    let modes = modes.take(MOST_MODES).map(|mode| mode as u16).collect();
    Some((all.swap_remove(chosen), modes))
}

/// Whether words are to be looked up in any case. Returns `None` if they would have to be, but
/// setting the case bits of a key would confuse other bytes of `word`.
fn ignores_case(compiled: &Compiled, word: ByteSet) -> Option<bool> {
    let class = |byte: u8| compiled.machine.dfa.classes.of(byte.into());
    let keywords = &compiled.packed.keywords;
    let is_blind = (b'a'..=b'z').all(|letter| class(letter) == class(letter.to_ascii_uppercase()));
    let is_unambiguous = (0..0x80).filter(|byte| byte & 0x20 == 0).all(|byte: u8| {
        let pair = [byte, byte | 0x20].map(|it| word.contains(it));
        if byte.is_ascii_alphabetic() { pair == [true; 2] } else { pair != [true; 2] }
    });
    match keywords.ignores_case {
        true => is_unambiguous.then_some(true),
        false => Some(is_blind && is_unambiguous && keywords.is_empty()),
    }
}

/// Returns the key by which the runtime looks up a segment that is `text`.
fn key_of(text: &[u8], ignores_case: bool) -> u64 {
    let bytes =
        text.iter().take(SEGMENT_KEY_BYTES).rfold(0, |key, &byte| key << 8 | u64::from(byte));
    let case_bits = if ignores_case && text[0].is_ascii_alphabetic() { KEY_CASE_BITS } else { 0 };
    bytes | key_padding(text.len()) | case_bits
}
