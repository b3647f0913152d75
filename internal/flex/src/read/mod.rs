//! Reading a flex file. Where flex's manual is silent, the behaviour is that of flex 2.6.4.

mod faults;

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
use lexgen_files::Report;

/// Parses a flex file. A failure reports only the faults of the first section that has any, because
/// the rules cannot be read without correct declarations. `ignores_case` holds until an `%option` changes it.
pub(crate) fn read(text: &Text, ignores_case: bool) -> Result<Specification, Vec<Report>> {
    let mut cursor = cursor::Cursor::new(text);
    let (mut specification, options) = declarations::read(&mut cursor, ignores_case)?;
    let mut definitions = definitions::Definitions::new(text, &specification.definitions, options);
    rules::read(&mut cursor, &mut definitions, &mut specification)?;
    definitions.finish(&mut specification);
    Ok(specification)
}
