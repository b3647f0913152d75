//! A whole rule set. The macro that includes it defines `blank`, and its module `double`.

include "digits.lex";

#[derive(Debug, PartialEq)]
enum Whole {
    _ = blank,
    Doubled(u8) = r"{digit}+" => |lx| double(lx),
}
