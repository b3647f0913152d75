//! Estimates what it costs to turn a regex into a tree, before that is done.
//!
//! Two bytes such as `\w` stand for hundreds of ranges, and to fold the case of a wide class means to
//! visit each of its characters. A stranger's rules could repeat either until time or memory runs out.

use std::convert::Infallible;

use regex_syntax::ast::{self, Ast, ClassSetBinaryOp, ClassSetItem, Flag};

/// The construction steps that count for one class of many characters.
const STEPS_FOR_A_CLASS: usize = 1000;
/// The steps that count for such a class where Unicode's case folding may apply.
const STEPS_FOR_A_FOLDED_CLASS: usize = 20_000;
/// A range with more characters than this counts as such a class.
const WIDEST_CHEAP_RANGE: u32 = 256;

/// Returns the construction steps that count for `regex`. `folds` tells whether it starts under
/// Unicode's case folding.
pub(super) fn steps(regex: &Ast, folds: bool) -> usize {
    let Ok(steps) = ast::visit(regex, Counter { classes: 0, folds });
    steps
}

struct Counter {
    classes: usize,
    folds: bool,
}

impl ast::Visitor for Counter {
    type Output = usize;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let flags = match ast {
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        self.folds |= flags.is_some_and(|it| it.flag_state(Flag::CaseInsensitive) == Some(true));
        self.classes += usize::from(matches!(ast, Ast::ClassUnicode(_) | Ast::ClassPerl(_)));
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        self.classes += usize::from(match item {
            ClassSetItem::Range(it) => {
                u32::from(it.end.c) - u32::from(it.start.c) > WIDEST_CHEAP_RANGE
            }
            ClassSetItem::Ascii(class) => class.negated,
            ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) | ClassSetItem::Bracketed(_) => true,
            ClassSetItem::Empty(_) | ClassSetItem::Literal(_) | ClassSetItem::Union(_) => false,
        });
        Ok(())
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ClassSetBinaryOp) -> Result<(), Infallible> {
        self.classes += 1;
        Ok(())
    }

    fn finish(self) -> Result<usize, Infallible> {
        Ok(self.classes * if self.folds { STEPS_FOR_A_FOLDED_CLASS } else { STEPS_FOR_A_CLASS })
    }
}
