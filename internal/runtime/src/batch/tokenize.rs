//! A batch on one thread.

use super::blocks::{BatchGrammar, BlockState};
use super::host::{Host, Spans};
use super::layout::SHORTEST_BLOCK;
use super::serial::Batch;

//# if !lanes
//| pub use self::Grammar as BatchGrammar;

//# end
/// The length of `bytes` fits 32 bits.
#[inline]
pub fn tokenize<G: BatchGrammar>(bytes: &[u8], cursor: impl Host, out: &mut Spans) {
    let mut batch = Batch::<G, _>::new(bytes, true, cursor);
    //# if lanes
    if bytes.len() >= SHORTEST_BLOCK {
        batch.run_blocks(&mut BlockState::new(), out);
    }
    //# end
    batch.run_serial(usize::MAX, out);
}
