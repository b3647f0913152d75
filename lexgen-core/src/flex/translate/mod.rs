//! Deciding what each definition, rule and action becomes.

mod code;

mod listing;

mod macros;

mod effect;

mod names;
