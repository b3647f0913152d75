//! Tests the generated interface, mostly on lexers that `lex!` declares.

mod api;
mod batch_callbacks;
mod captures;
mod columns;
mod composed;
mod cursor;
mod declared;
mod depth;
mod error_rules;
mod feed;
mod groups;
mod include;
mod misuse;
mod mode_changes;
mod moving_over;
mod resume;
mod run_time;
mod seek;
mod stream;
mod take;
