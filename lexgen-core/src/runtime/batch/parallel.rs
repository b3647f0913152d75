//! Tokenizing on threads.
//!
//! Threads take chunks in turn, and tokenize each on the guess that a token starts there. The
//! true scan then enters each chunk in order, until it meets a token that the guess also found:
//! from there the two agree, and the rest is copied. A guess sees only its own chunk, so the
//! work stays linear, and its tokens are still in cache when they are copied.

use super::blocks::{BatchGrammar, BlockState};
use super::host::Spans;
use super::serial::Batch;
use super::tokenize::tokenize;
use crate::runtime::base::ids::Kind;
use crate::runtime::scan::cursor::Cursor;

/// Longer chunks have fewer seams, and shorter ones share out a short input better.
const SHORT_CHUNK: usize = 128 << 10;
const LONG_CHUNK: usize = 256 << 10;
const FEWEST_LONG_CHUNKS: usize = 16;
/// With fewer, starting a thread can cost more than it saves.
const FEWEST_CHUNKS: usize = 3;

/// How much text must be free of errors for a guess to look right.
const SAMPLE: usize = 256;

struct Guess {
    tokens: Spans,
    /// Where it stopped, at the first token that the next chunk could change.
    next: usize,
}

struct Assembly<'a, G> {
    true_scan: Batch<'a, G, &'a mut Cursor>,
    out: &'a mut Spans,
    /// By chunk: those that are ready before their turn.
    waiting: ::std::collections::BTreeMap<usize, Guess>,
    turn: usize,
    spare: ::std::vec::Vec<Spans>,
}

/// The length of `bytes` fits 32 bits, and no rule changes the mode or has a callback, which no guess could know of.
pub(crate) fn tokenize_parallel<G: BatchGrammar>(bytes: &[u8], threads: usize, out: &mut Spans) {
    use ::std::sync::{Mutex, PoisonError, atomic};
    let size = if bytes.len() / LONG_CHUNK < FEWEST_LONG_CHUNKS { SHORT_CHUNK } else { LONG_CHUNK };
    let chunks = bytes.len() / size;
    if chunks < FEWEST_CHUNKS || threads == 1 {
        return tokenize::<G>(bytes, &mut G::cursor(), out);
    }
    let threads = match threads {
        0 => ::std::thread::available_parallelism().map_or(1, usize::from),
        threads => threads,
    };

    let mut cursor = G::cursor();
    let true_scan = Batch::<G, _>::new(bytes, true, &mut cursor);
    let assembly = Mutex::new(Assembly {
        true_scan,
        out,
        waiting: Default::default(),
        turn: 0,
        spare: Default::default(),
    });
    let taken = atomic::AtomicUsize::new(0);
    let work = || {
        let mut tokens = Spans::with_capacity(SHORT_CHUNK / 2);
        //# if lanes
        let mut blocks = BlockState::new();
        //# end
        loop {
            let chunk = taken.fetch_add(1, atomic::Ordering::Relaxed);
            if chunk >= chunks {
                return;
            }
            let end =
                if chunk + 1 == chunks { bytes.len() } else { boundary(bytes, (chunk + 1) * size) };
            let mut cursor = G::cursor();
            let mut guess = Batch::<G, _>::new(&bytes[..end], false, &mut cursor);
            guess.cursor.next = if chunk == 0 {
                0
            } else {
                likely_start::<G>(&bytes[..end], chunk * size, &mut tokens)
            };
            //# if lanes
            guess.run_blocks(&mut blocks, &mut tokens);
            //# end
            guess.run_serial(usize::MAX, &mut tokens);
            let guess = Guess { tokens, next: guess.cursor.next };
            tokens = assembly.lock().unwrap_or_else(PoisonError::into_inner).deliver(chunk, guess);
        }
    };
    ::std::thread::scope(|scope| {
        // Where a thread is refused, the others do its share.
        let _ = (1..threads.min(chunks))
            .try_for_each(|_| ::std::thread::Builder::new().spawn_scoped(scope, work).map(drop));
        work();
    });
    let Assembly { mut true_scan, out, .. } =
        assembly.into_inner().unwrap_or_else(PoisonError::into_inner);
    //# if lanes
    true_scan.run_blocks(&mut BlockState::new(), out);
    //# end
    true_scan.run_serial(usize::MAX, out);
}

/// The next offset that is not inside a character.
fn boundary(bytes: &[u8], offset: usize) -> usize {
    offset + bytes[offset..][..4].iter().position(|&byte| byte as i8 >= -0x40).unwrap_or(0)
}

/// A guess that starts inside a string takes what follows inside out, and may never recover.
/// That seldom happens at the start of a line, and mostly shows in errors.
fn likely_start<G: BatchGrammar>(bytes: &[u8], from: usize, tokens: &mut Spans) -> usize {
    let line =
        bytes[from..][..4 * SAMPLE].iter().position(|&byte| byte == b'\n').map(|at| from + at + 1);
    let mut candidates =
        line.into_iter().chain((0..16).map(|index| boundary(bytes, from + 37 * index)));
    let sound = candidates.find(|&start| {
        let mut cursor = G::cursor();
        let mut sample =
            Batch::<G, _>::new(&bytes[..boundary(bytes, start + SAMPLE)], false, &mut cursor);
        sample.cursor.next = start;
        sample.run_serial(usize::MAX, tokens);
        tokens.drain(..).all(|token| token.kind != Kind::ERROR.0)
    });
    sound.or(line).unwrap_or_else(|| boundary(bytes, from))
}

impl<G: BatchGrammar> Assembly<'_, G> {
    /// Joins every guess whose turn has come, and returns an empty list for the next one.
    fn deliver(&mut self, chunk: usize, guess: Guess) -> Spans {
        self.waiting.insert(chunk, guess);
        while let Some(mut guess) = self.waiting.remove(&self.turn) {
            self.join(&guess);
            self.turn += 1;
            guess.tokens.clear();
            self.spare.push(guess.tokens);
        }
        self.spare.pop().unwrap_or_else(|| Spans::with_capacity(SHORT_CHUNK / 2))
    }

    fn join(&mut self, guess: &Guess) {
        // Ever further apart, so that a wrong guess costs no more than having none.
        let mut index = 0;
        while let Some(token) = guess.tokens.get(index) {
            let before = self.out.len();
            self.true_scan.run_serial(token.end as usize, self.out);
            if self.out.len() > before && self.out.last() == Some(token) {
                self.out.extend_from_slice(&guess.tokens[index + 1..]);
                self.true_scan.cursor.next = guess.next;
                return;
            }
            index += 1 + index / 2;
        }
    }
}
