//! Reads a large file on several threads.
//!
//! Most of the time of a read goes to page faults in the new buffer. For the file of an automaton
//! with very many edges, that is a quarter of the command's work.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

const BYTES_WORTH_A_THREAD: usize = 4 << 20;

/// Reads the `size` bytes of `path` on at most `threads` threads, where 0 means one for each core.
/// Returns `None` if fewer than two threads would be used, or if anything goes wrong. The caller
/// then falls back on a plain read, which reports any error.
pub fn read(path: &Path, size: usize, threads: usize) -> Option<Vec<u8>> {
    let threads = match (threads, size / BYTES_WORTH_A_THREAD) {
        (0, most @ 2..) => std::thread::available_parallelism().ok()?.get().min(most),
        (threads, most) => threads.min(most),
    };
    if threads < 2 {
        return None;
    }
    let (mut bytes, share) = (vec![0; size], size.div_ceil(threads));
    let fill = |index: usize, part: &mut [u8]| -> io::Result<()> {
        let mut file = File::open(path)?;
        file.seek(SeekFrom::Start((index * share) as u64))?;
        file.read_exact(part)
    };
    let is_filled = std::thread::scope(|scope| {
        let (own, rest) = bytes.split_at_mut(share);
        let spawn = |(index, part)| {
            std::thread::Builder::new().spawn_scoped(scope, move || fill(index, part))
        };
        let others: Vec<_> = (1..).zip(rest.chunks_mut(share)).map(spawn).collect();
        fill(0, own).is_ok()
            && others.into_iter().all(|it| it.is_ok_and(|it| matches!(it.join(), Ok(Ok(())))))
    });
    let has_kept_its_size = std::fs::metadata(path).ok()?.len() == size as u64;
    (is_filled && has_kept_its_size).then_some(bytes)
}
