//! The public operations on a rule file. Each reads and checks the rules through [`run`].

mod build;
mod builder;
mod generate;
mod review;
mod run;
mod scanner;

pub use self::build::{build, build_as};
pub use self::builder::ScannerBuilder;
pub use self::generate::{Generated, generate};
pub use self::review::{Finding, Review, review};
pub use self::scanner::{Overlap, Scanner, Sizes, rules_to_nfa, rules_to_nfa_with_warnings};
