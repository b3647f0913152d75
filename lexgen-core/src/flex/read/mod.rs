//! Reading a flex file. Where flex's manual is silent, the behaviour is that of flex 2.6.4.

mod cursor;

mod options;

mod declarations;

mod input;

mod class;

mod pattern;

mod definitions;

mod rules;

use super::ast::Specification;
use super::text::Text;
use crate::report::Report;

/// Boxed, so that the results of the parser stay small.
type Parsed<T> = Result<T, Box<Report>>;

fn fault<T>(span: std::ops::Range<usize>, message: impl Into<String>, help: &str) -> Parsed<T> {
    Err(Box::new(Report::new(span, message).help(help)))
}

/// Stops at the first fault.
pub(crate) fn read(text: &Text) -> Parsed<Specification> {
    let mut cursor = cursor::Cursor::new(text);
    let (mut specification, options) = declarations::read(&mut cursor)?;
    let mut definitions = definitions::Definitions::new(text, &specification.definitions, options);
    rules::read(&mut cursor, &mut definitions, &mut specification)?;
    definitions.finish(&mut specification);
    Ok(specification)
}
