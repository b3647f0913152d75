//! A batch on one thread.

use super::blocks::{BatchGrammar, BlockState};
use super::layout::SHORTEST_BLOCK;
use super::serial::{Batch, Spans};

//# if !lanes
//| pub(crate) use self::Grammar as BatchGrammar;

//# end
/// The length of `bytes` fits 32 bits.
#[inline]
pub(crate) fn tokenize<G: BatchGrammar>(bytes: &[u8], out: &mut Spans) {
    let mut batch = Batch::<G>::new(bytes, true);
    //# if lanes
    if bytes.len() >= SHORTEST_BLOCK {
        batch.run_blocks(&mut BlockState::new::<G>(), out);
    }
    //# end
    batch.run_serial(usize::MAX, out);
}
