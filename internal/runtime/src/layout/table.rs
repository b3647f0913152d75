//! How the table is laid out.
//!
//! The rows of all states are interleaved in one array of slots. A state is the index of its row;
//! a slot holds a label and a value, and belongs to the state that lies `label` before it.

/// A state of the automaton: the index of its row in the table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct State(pub u32);

/// A set of characters, or of bytes, that no state tells apart.
#[derive(Clone, Copy)]
pub struct Class(pub u32);

/// Labels the slot with a state's action: its number in `Rows::actions` counted from 1, or 0 for
/// none, shifted left past the flags.
pub const ACTION_LABEL: u32 = 0;
/// Labels the slot with a state's guard: the start of an automaton that reads the following text,
/// where the action depends on that.
pub const GUARD_LABEL: u32 = 1;
/// Labels the slot with a state's default transition, for the classes without a slot. An even value
/// is twice the state whose row serves for them, and an odd one is twice their common target plus
/// one.
pub const DEFAULT_LABEL: u32 = 2;
/// Added to a class, this labels the slot with the next state for that class. State 0 stands for
/// none.
pub const FIRST_CLASS_LABEL: u32 = 3;

/// How many of the low bits beside a state's action are flags.
pub const FLAG_BITS: u32 = 3;
/// Flags a state in which no more input can matter. It has no edges.
pub const IS_LAST: u32 = 1;
/// Flags a state from which a scan can read any distance, and still be undecided.
pub const IS_UNBOUNDED: u32 = 2;
/// Flags a state in which, as in all later ones, no match can be merged into an error before it.
pub const ENDS_ERROR: u32 = 4;

/// A page of the class trie has two to the power of this many characters.
pub const PAGE_BITS: u32 = 12;
/// A leaf of the class trie has two to the power of this many characters. Both sizes follow the six
/// bits in a continuation byte of UTF-8, so that each level is indexed by one byte of the text.
pub const LEAF_BITS: u32 = 6;
