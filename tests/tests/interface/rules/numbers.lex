use std::num::{NonZeroU8, NonZeroU16};

include "digits.lex";

let number = r"{digit}+";
