//! Tokenizing on threads.
//!
//! The calling thread makes the *true scan*, from the start of the input straight into the output.
//! The others take chunks a little ahead of it, guess where a token starts, and leave the tokens as
//! a `Guess`, which it copies while that is still in cache. It never waits for one, but scans on by
//! itself, so a thread that is slow or has no core costs next to nothing.

use super::driver::{Batch, BatchGrammar, tokenize};
use super::guess::Guess;
use super::host::Spans;
use crate::base::text::Text;
use crate::scan::cursor::Cursor;

/// Threads take the input in chunks. Longer ones need fewer joins, and shorter ones share out a
/// short input better.
const SHORT_CHUNK: usize = 64 << 10;
const LONG_CHUNK: usize = 128 << 10;
const FEWEST_LONG_CHUNKS: usize = 32;
/// With fewer chunks than this, starting a thread can cost more than it saves.
const FEWEST_CHUNKS: usize = 6;

/// A helper thread's chunk is ready in time if the calling thread has this many to scan first.
const LEAD: usize = 2;
/// The calling thread looks for a helper thread's tokens after every so many bytes.
const STEP: usize = 32 << 10;
/// The calling thread looks for a chunk's tokens from this far before the chunk, so that it
/// never sets out to scan just a few bytes.
const SEAM: usize = 1 << 10;

/// An input, and what the threads tell each other about it.
pub struct Chunks<'a> {
    bytes: &'a [u8],
    /// The length of a chunk. The last one also has what is left over.
    size: usize,
    progress: ::std::sync::Mutex<Progress>,
}

#[derive(Default)]
struct Progress {
    /// The chunk that the calling thread is in.
    reached: usize,
    /// The first chunk after all those that helper threads have taken.
    untaken: usize,
    /// How many chunks the helper threads are scanning, or have ready.
    pending: usize,
    ready: ::std::collections::BTreeMap<usize, Guess>,
    spare: ::std::vec::Vec<Spans>,
}

/// Appends all tokens of `bytes`, whose length fits 32 bits, to `out`. The rules must not let one
/// match affect the next, since a thread that starts in the middle could not know of that.
pub fn tokenize_parallel<G: BatchGrammar>(
    grammar: G,
    bytes: &[u8],
    threads: usize,
    out: &mut Spans,
) {
    let chunks = Chunks::new(bytes);
    let threads = match threads {
        _ if chunks.count() < FEWEST_CHUNKS => 1,
        0 => ::std::thread::available_parallelism().map_or(1, usize::from),
        threads => threads.min(chunks.count() - LEAD),
    };
    if threads == 1 {
        return tokenize(
            grammar,
            bytes,
            &mut Cursor::new(grammar.encoding().first_offset(bytes)),
            out,
        );
    }
    ::std::thread::scope(|scope| {
        // Where a thread is refused, the others do its share.
        let spawn = |_| ::std::thread::Builder::new().spawn_scoped(scope, || chunks.guess(grammar));
        let _ = (1..threads).map(spawn).try_for_each(|thread| thread.map(drop));
        chunks.assemble(grammar, out);
    });
}

impl<'a> Chunks<'a> {
    /// Cuts `bytes` into chunks.
    pub fn new(bytes: &'a [u8]) -> Self {
        let is_long = bytes.len() / LONG_CHUNK >= FEWEST_LONG_CHUNKS;
        let size = if is_long { LONG_CHUNK } else { SHORT_CHUNK };
        Self { bytes, size, progress: Default::default() }
    }

    fn count(&self) -> usize {
        self.bytes.len() / self.size
    }

    fn progress(&self) -> ::std::sync::MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(::std::sync::PoisonError::into_inner)
    }

    /// Does a helper thread's work: scans chunks ahead of the calling thread, each from a guessed
    /// token start, until none is left.
    pub fn guess<G: BatchGrammar>(&self, grammar: G) {
        loop {
            let mut progress = self.progress();
            let chunk = progress.untaken.max(progress.reached + progress.pending + LEAD);
            if chunk >= self.count() {
                return;
            }
            progress.untaken = chunk + 1;
            progress.pending += 1;
            let spare = progress.spare.pop();
            drop(progress);

            let start = chunk * self.size;
            let end = if chunk + 1 == self.count() { self.bytes.len() } else { start + self.size };
            let tokens = spare.unwrap_or_else(|| Spans::with_capacity(self.size / 4));
            let guess = Guess::new(grammar, (self.bytes, start..end), tokens);
            self.progress().ready.insert(chunk, guess);
        }
    }

    /// Scans from the start of the input into `out`, and copies the helper threads' tokens wherever
    /// they are ready and prove right.
    pub fn assemble<G: BatchGrammar>(&self, grammar: G, out: &mut Spans) {
        let mut cursor = Cursor::new(grammar.encoding().first_offset(self.bytes));
        let mut scan = Batch::new(grammar, Text::whole(self.bytes), &mut cursor);
        while !scan.is_done && self.bytes.len() - scan.cursor.next >= SEAM {
            let chunk = (scan.cursor.next + SEAM) / self.size;
            if let Some(mut guess) = self.reach(chunk) {
                guess.join(&mut scan, out);
                guess.tokens.clear();
                self.progress().spare.push(guess.tokens);
                continue;
            }
            let limit = self.bytes.len().min((chunk + 1) * self.size).min(scan.cursor.next + STEP);
            scan.run(limit, out);
        }
        self.progress().reached = self.count();
        scan.run(usize::MAX, out);
    }

    /// Notes that the calling thread is in `chunk`, and takes the first result that a helper thread
    /// has ready for this chunk or an earlier one.
    fn reach(&self, chunk: usize) -> Option<Guess> {
        let mut progress = self.progress();
        progress.reached = chunk;
        let guess = progress.ready.first_entry().filter(|it| *it.key() <= chunk)?.remove();
        progress.pending -= 1;
        Some(guess)
    }
}
