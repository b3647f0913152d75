//! How the table is laid out.
//!
//! The rows of all states are interleaved in one array of slots. A state is the index of its row;
//! a slot holds a label and a value, and belongs to the state that lies `label` before it.

/// Labels a state's action plus one, shifted past the flags.
pub const ACTION_LABEL: u32 = 0;
//# if guards
/// Labels the state that reads the following text, where the action depends on that.
pub const GUARD_LABEL: u32 = 1;
//# end
//# if defaults
/// Labels twice the state whose row serves for classes without a slot; plus one if it is their target.
pub const DEFAULT_LABEL: u32 = 2;
//# end
/// Added to a class, labels the next state; 0 is none.
pub const FIRST_CLASS_LABEL: u32 = 3;
//# if trie

/// The characters in a page of the class trie, and in a leaf, as powers of two.
pub const PAGE_BITS: u32 = 10;
pub const LEAF_BITS: u32 = 4;
//# end

pub const FLAG_BITS: u32 = 3;
/// No more input can matter in this state.
pub const IS_LAST: u32 = 1;
/// From this state a scan can read any distance, and still be undecided.
pub const IS_UNBOUNDED: u32 = 2;
//# if merge_errors
/// No match in this state or a later one can become a part of an error before it.
pub const ENDS_ERROR: u32 = 4;
//# end

/// The generated code settles a token by looking at most this far past its end.
pub const LOOKS_PAST: usize = 4;
/// Reading on by less than this costs less to repeat than to remember.
pub const LONG_OVERRUN: usize = 32;
//# if empty_rules

/// Each takes a bit of a `u128`.
pub const MOST_EMPTY_RULES: usize = 128;
/// Ends a list of them.
pub const END_OF_CHOICES: u8 = u8::MAX;
//# end
