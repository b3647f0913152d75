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
    /// Plans the segment scanner for `set`. Returns `None` if it would tell no token.
    pub(in crate::code) fn new(set: &RuleSet, compiled: &Compiled) -> Option<Self> {
        let (graph, keywords) = (Graph::new(&compiled.machine), &compiled.packed.keywords);
        let (cutting, modes) = choose_modes(&graph, set)?;
        let ignores_case = ignores_case(compiled, cutting.sets.word)?;
        let judge = |&mode: &u16| Judge::new((&graph, keywords), (&cutting, ignores_case), mode);
        let mut judges: Vec<_> = modes.iter().map(judge).collect();
        let mut rows = Rows::new(set, &modes);

        let mut exceptions: Vec<_> = keywords.words.iter().map(|it| it.word.text.clone()).collect();
        let default = |first| {
            rows.number(&[first], judges.iter_mut().map(|it| it.default(first, &mut exceptions)))
        };
        let mut defaults: Vec<u16> = (0..0x80).map(default).collect();
        // Only a key that starts with a letter is looked up in any case.
        for text in keywords.words.iter().filter(|it| it.ignores_case()).map(|it| &it.word.text) {
            if !text[0].is_ascii_alphabetic() {
                defaults[usize::from(text[0])] = Rows::UNKNOWN;
            }
        }
        let mut by_key = BTreeMap::new();
        for text in exceptions.iter().filter(|text| cutting.can_start_segment(text)) {
            let row = match text.len() > SEGMENT_KEY_BYTES {
                true => Rows::UNKNOWN,
                false => rows.number(text, judges.iter().map(|judge| judge.exception(text))),
            };
            if row != defaults[usize::from(text[0])] {
                by_key.insert(key_of(text, ignores_case), row);
            }
        }
        let (places, seeds) = place_keys(&mut by_key, &mut defaults);

        let (verdicts, follow_classes) = rows.finish();
        let fits_planes = modes.len() == 1 && verdicts.iter().all(|it| u8::try_from(it.0).is_ok());
        let keys: Vec<u64> = by_key.keys().copied().collect();
        (verdicts.len() > modes.len()).then(|| Self {
            cuts: Cuts::from_array(cutting.sets.to_array().map(ByteSet::ascii_bits)),
            drops_blanks: cutting.drops_blanks,
            ignores_case,
            has_keywords: !keywords.is_empty(),
            modes,
            follow_classes,
            verdicts,
            defaults,
            seeds,
            keys: by_key.into_iter().collect(),
            slot_hash: fits_planes.then(|| places::slot_hash(&keys)).flatten(),
            places,
        })
    }

    /// How many verdicts the tables need room for.
    pub(in crate::code) fn room_for_verdicts(&self) -> usize {
        let columns = self.modes.len();
        (FIRST_KEY_ENTRY + self.verdicts.len() / columns).next_power_of_two() * columns
    }
}

/// Returns the number of places and the seeds for the keys of `by_key`. While those do not fit, the
/// segments with the first byte that has most keys are left to the generated code.
fn place_keys(by_key: &mut BTreeMap<u64, u16>, defaults: &mut [u16]) -> (usize, Vec<u16>) {
    loop {
        let keys: Vec<u64> = by_key.keys().copied().collect();
        if let Some(placed) = (keys.len() <= MOST_KEYS).then(|| places::place(&keys)).flatten() {
            return placed;
        }
        let first = places::by_first_byte(&keys)[0].0 as u8;
        by_key.retain(|&key, _| key as u8 & 0x7F != first);
        // The keys of a lower-case letter may serve its upper case too.
        for byte in [first, first.to_ascii_uppercase()] {
            defaults[usize::from(byte)] = Rows::UNKNOWN;
        }
    }
}

/// Chooses how text is cut, and the modes that the tables serve. The cuts are those of the first mode
/// that looks like code, and the other modes must have its rule for names and skip what it does.
fn choose_modes(graph: &Graph<'_>, set: &RuleSet) -> Option<(Cutting, Vec<u16>)> {
    let (starts, skip) = (&graph.machine.starts, set.actions.skip);
    let mut all: Vec<_> = starts
        .iter()
        .take(MOST_MODES_TRIED)
        .map(|starts| Cutting::new(graph, starts, skip))
        .collect();
    let chosen =
        (0..all.len()).min_by_key(|&it| (all[it].in_name.is_none(), !all[it].drops_blanks))?;
    let is_alike = |&mode: &usize| {
        let drops = || can_be_dropped(graph, &starts[mode], all[chosen].sets.blank, skip);
        mode != chosen
            && all[mode].in_name.is_some()
            && all[mode].in_name == all[chosen].in_name
            && (!all[chosen].drops_blanks || drops())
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
