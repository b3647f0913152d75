//! The packed stack against a vector.

use super::stack::Stack;

const MAX_DEPTH: u16 = 40;
const MODE_SIZE: u8 = 2;
const MODES: u16 = 16;

/// Pushes and pops at random, and returns how often the innermost opener was not the one known.
fn openers_lost(seed: u64, half_bytes_for_a_span: usize, longest_gap: usize) -> usize {
    let room = usize::from(MAX_DEPTH) * (usize::from(MODE_SIZE) + half_bytes_for_a_span) / 2;
    let mut stack = Stack::new(vec![0; room], MODE_SIZE);
    let mut plain: Vec<(u16, Option<(usize, usize)>)> = Vec::new();
    let (mut rng, mut pos, mut lost) = (fastrand::Rng::with_seed(seed), 0, 0);
    for _ in 0..2000 {
        let depth = plain.len() as u16;
        if depth == 0 || (depth < MAX_DEPTH && rng.u8(..9) < 5) {
            pos += rng.usize(8..longest_gap);
            let opener = (rng.u8(..4) > 0).then(|| (pos, pos + rng.usize(..8)));
            let left = rng.u16(..MODES);
            stack.push(left, opener, MAX_DEPTH - depth - 1);
            plain.push((left, opener));
            assert!(opener.is_none() || stack.unclosed() == opener);
        } else {
            assert_eq!(Some(stack.pop()), plain.pop().map(|entry| entry.0));
        }
        let openers: Vec<_> = plain.iter().filter_map(|entry| entry.1).collect();
        assert_eq!(usize::from(stack.openers), openers.len());
        assert!(stack.unclosed().map_or(openers.is_empty(), |span| openers.contains(&span)));
        lost += usize::from(stack.unclosed() != openers.last().copied());
    }
    lost
}

#[test]
fn with_room_for_any_span_every_opener_is_kept() {
    assert!((0..20).all(|seed| openers_lost(seed, 44, usize::MAX >> 12) == 0));
}

#[test]
fn a_full_stack_keeps_every_mode_and_some_opener_that_is_still_open() {
    assert!((0..20).map(|seed| openers_lost(seed, 4, 1 << 20)).sum::<usize>() > 0);
}
