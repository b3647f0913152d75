//! Finds a character class that holds far more characters, or other ones, than it seems to.

use regex_syntax::ast::{
    ClassAsciiKind, ClassBracketed, ClassSet, ClassSetItem, ClassSetRange, HexLiteralKind, Literal,
    LiteralKind,
};

use super::walk::{Finding, bytes_of};
use crate::lint::Lint;

/// The characters that tend to come before a `-` in a list of operators, or of the punctuation
/// allowed in names. A range that starts with one of them is suspect. Ranges that are written on
/// purpose start with other characters, as `!-/`, `:-@`, `#-[` and ` -~` do.
const LISTED_BEFORE_A_MINUS: &str = "$%&*+,./<=_";

/// Returns the first likely mistake in `class`. `regex` is the text of the regex that holds it.
pub(super) fn check(class: &ClassBracketed, regex: &str) -> Option<Finding> {
    let items = match &class.kind {
        ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
        ClassSet::Item(item) => std::slice::from_ref(item),
        ClassSet::BinaryOp(_) => return None,
    };
    lost_brackets(class, regex)
        .or_else(|| long_escape(items, regex))
        .or_else(|| range_across_kinds(items))
        .or_else(|| minus_among_operators(items))
}

/// Finds a named class that lacks its outer brackets. For example, `[:alpha:]` is only the class of
/// `:`, `a`, `l`, `p` and `h`.
fn lost_brackets(class: &ClassBracketed, regex: &str) -> Option<Finding> {
    let (span, negation) = (bytes_of(&class.span), if class.negated { "^" } else { "" });
    let inside = regex[span.clone()].trim_start_matches(['[', '^']).strip_suffix(']')?;
    let name = inside.strip_prefix(':')?.strip_suffix(':')?;
    ClassAsciiKind::from_name(name).map(|_| Finding {
        lint: Lint::ClassSlip,
        span,
        message: format!("this is a class of `:` and the letters of `{name}`"),
        help: format!("a named class stands inside another: `[{negation}[:{name}:]]`"),
    })
}

/// Finds an escape without braces that has too many digits. For example, `\u116C0-\u116C9` is read
/// as `\u116C`, the range from `0` to `\u116C`, and `9`.
fn long_escape(items: &[ClassSetItem], regex: &str) -> Option<Finding> {
    use ClassSetItem::{Literal as Single, Range};
    let is_short_escape = |it: &Literal| {
        matches!(it.kind, LiteralKind::HexFixed(HexLiteralKind::X | HexLiteralKind::UnicodeShort))
    };
    let is_digit = |it: &Literal| it.kind == LiteralKind::Verbatim && it.c.is_ascii_hexdigit();
    items.windows(2).find_map(|pair| {
        let [Single(escape), Range(range)] = pair else { return None };
        let written = &regex[escape.span.start.offset..range.start.span.end.offset];
        let is_suspect =
            is_short_escape(escape) && is_digit(&range.start) && is_short_escape(&range.end);
        is_suspect.then(|| Finding {
            lint: Lint::ClassSlip,
            span: escape.span.start.offset..range.span.end.offset,
            message: format!(
                "this escape ends before its last digit, so the range starts at `{}`",
                range.start.c
            ),
            help: format!(
                "put the digits of both ends in braces, as in `\\u{{{}}}`",
                &written[2..]
            ),
        })
    })
}

/// Finds a range whose ends are letters or digits of different kinds. For example, `A-z` also holds
/// the six punctuation marks between the upper and the lower case.
fn range_across_kinds(items: &[ClassSetItem]) -> Option<Finding> {
    let is_suspect = |range: &&ClassSetRange| {
        range.start.c.is_ascii_alphanumeric()
            && range.end.c.is_ascii_alphanumeric()
            && is_spelled_out(range)
            && !is_of_one_kind(range)
    };
    let range = ranges(items).find(is_suspect)?;
    let marks: String = (range.start.c..=range.end.c).filter(char::is_ascii_punctuation).collect();
    Some(Finding {
        lint: Lint::ClassSlip,
        span: bytes_of(&range.span),
        message: format!("this range also holds {marks}"),
        help: "give digits and each case of letters a range of its own, as in `[0-9A-Za-z]`".into(),
    })
}

/// Finds a `-` that was meant as a member of the class but makes a range. For example, `*+-/` also
/// holds `,` and `.`.
///
/// A class is not reported if it has another `-` that is first, last or escaped, or if it has
/// several ranges that start with punctuation. Its writer is then taken to mean the range.
fn minus_among_operators(items: &[ClassSetItem]) -> Option<Finding> {
    let is_at_an_end = |index: usize| index == 0 || index + 1 == items.len();
    let has_minus = items.iter().enumerate().any(|(index, item)| match item {
        ClassSetItem::Literal(it) => {
            it.c == '-' && (it.kind != LiteralKind::Verbatim || is_at_an_end(index))
        }
        _ => false,
    });
    let of_marks: Vec<_> = ranges(items).filter(|it| it.start.c.is_ascii_punctuation()).collect();
    let [range] = of_marks[..] else { return None };
    let (first, last) = (range.start.c, range.end.c);
    let is_suspect = !has_minus
        && is_spelled_out(range)
        && LISTED_BEFORE_A_MINUS.contains(first)
        && last.is_ascii_graphic()
        && last != '~';
    is_suspect.then(|| Finding {
        lint: Lint::ClassSlip,
        span: bytes_of(&range.span),
        message: format!("this `-` makes a range, of {}", String::from_iter(first..=last)),
        help: "to match `-` itself, write `\\-` or put it last".into(),
    })
}

fn ranges(items: &[ClassSetItem]) -> impl Iterator<Item = &ClassSetRange> {
    items
        .iter()
        .filter_map(|it| if let ClassSetItem::Range(range) = it { Some(range) } else { None })
}

/// Returns whether both ends of `range` are written as the characters themselves. A range whose
/// ends are given by number, such as `\x41-\x7A`, is taken to be deliberate.
fn is_spelled_out(range: &ClassSetRange) -> bool {
    use LiteralKind::{Meta, Superfluous, Verbatim};
    [&range.start, &range.end].iter().all(|end| matches!(end.kind, Verbatim | Meta | Superfluous))
}

/// Returns whether the ends of `range` are both digits, both upper case or both lower case.
fn is_of_one_kind(range: &ClassSetRange) -> bool {
    let kinds = [char::is_ascii_digit, char::is_ascii_uppercase, char::is_ascii_lowercase];
    kinds.iter().any(|is_kind| is_kind(&range.start.c) && is_kind(&range.end.c))
}
