#![deny(warnings)]

#[derive(lexgen_logos::Logos)]
#[logos(crate = lexgen_logos, skip("rem", ignore(case)))]
pub enum Token {}

fn main() {}
