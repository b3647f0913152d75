//! Tokenizing on threads. Needs `std`.
//!
//! Threads take chunks in turn, and tokenize each on the guess that a token starts there. The
//! true scan then enters each chunk in order, until it meets a token that the guess also found:
//! from there the two agree, and the rest is copied. A guess sees only its own chunk, so the
//! work stays linear, and its tokens are still in cache when they are copied.

use super::*;

const CHUNK: usize = 128 << 10;

/// A line's start is seldom inside a string, so a chunk starts at one if there is one this near.
const NEAR: usize = 1 << 10;

struct Guess {
    tokens: Spans,
    /// Where it stopped, at the first token that the next chunk could change.
    next: usize,
}

struct Assembly<'a, G: Grammar> {
    truth: Batch<'a, G>,
    out: &'a mut Spans,
    /// By chunk: those that are ready before their turn.
    waiting: ::std::collections::BTreeMap<usize, Guess>,
    turn: usize,
    spare: ::std::vec::Vec<Spans>,
}

pub(crate) fn tokenize_parallel<G: BatchGrammar>(
    bytes: &[u8],
    threads: usize,
    out: &mut Spans,
) -> Result<(), TokenError> {
    use ::std::sync::{Mutex, PoisonError, atomic};
    let chunks = bytes.len() / CHUNK;
    // No guess can know the mode.
    if chunks < 2 || threads == 1 || !G::TABLES.changes.is_empty() {
        return tokenize::<G>(bytes, out);
    }
    check_size(bytes)?;
    let threads = match threads {
        0 => ::std::thread::available_parallelism().map_or(1, usize::from),
        threads => threads,
    };

    let truth = Batch::<G>::new(bytes, true);
    let assembly = Mutex::new(Assembly {
        truth,
        out,
        waiting: Default::default(),
        turn: 0,
        spare: Default::default(),
    });
    let taken = atomic::AtomicUsize::new(0);
    let work = || {
        let mut tokens = Spans::new();
        loop {
            let chunk = taken.fetch_add(1, atomic::Ordering::Relaxed);
            if chunk >= chunks {
                return;
            }
            let end = if chunk + 1 == chunks { bytes.len() } else { chunk_start(bytes, chunk + 1) };
            let mut guess = Batch::<G>::new(&bytes[..end], false);
            guess.cursor.next = chunk_start(bytes, chunk);
            guess.run(&mut tokens);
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
    let Assembly { mut truth, out, .. } =
        assembly.into_inner().unwrap_or_else(PoisonError::into_inner);
    truth.run(out);
    Ok(())
}

fn chunk_start(bytes: &[u8], chunk: usize) -> usize {
    let near = &bytes[chunk * CHUNK..][..NEAR];
    let line = near.iter().position(|&byte| byte == b'\n').map(|at| at + 1);
    let character = || near.iter().position(|&byte| byte as i8 >= -0x40);
    if chunk == 0 { 0 } else { chunk * CHUNK + line.or_else(character).unwrap_or(0) }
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
        self.spare.pop().unwrap_or_default()
    }

    fn join(&mut self, guess: &Guess) {
        for (index, token) in guess.tokens.iter().enumerate() {
            let before = self.out.len();
            self.truth.run_serial(token.end as usize, self.out);
            if self.out.len() > before && self.out.last() == Some(token) {
                self.out.extend_from_slice(&guess.tokens[index + 1..]);
                self.truth.cursor.next = guess.next;
                return;
            }
        }
    }
}
