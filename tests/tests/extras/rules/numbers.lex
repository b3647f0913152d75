use std::num::NonZeroU8;

include "digits.lex";

let number = r"{digit}+";
