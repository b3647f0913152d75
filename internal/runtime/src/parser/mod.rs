//! What the cursor for parsers needs besides snapshots. Needs `alloc`.

pub mod error_log;
pub mod follower;
