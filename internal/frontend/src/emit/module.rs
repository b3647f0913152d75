//! Writes the private module of a generated lexer: the scanner's code and tables, then the public
//! types, and last the support code copied from the runtime crate.

use lexgen_backend::code::{Engine, Writer};

use super::features::Features;
use super::template::Values;
use super::{enums, kind_sets};
use crate::rules::Specification;

/// Returns the text of the private module that holds the scanner, with its attributes.
pub(super) fn module(
    spec: &Specification,
    engine: &Engine<'_>,
    mut values: Values,
    features: &Features,
) -> String {
    let mut out = Writer::default();
    out.lines(&values.fill(include_str!("templates/module_attributes.rs.in"), features));
    out.block(format!("mod {}", values.get("engine")), |out| {
        let append = |out: &mut Writer, values: &Values, template| {
            out.lines(&values.fill(template, features));
            out.blank();
        };
        append(out, &values, include_str!("templates/module_imports.rs.in"));
        engine.write_scanner(out);
        if features.derive {
            append(out, &values, include_str!("templates/derive_engine.rs.in"));
        } else {
            enums::write(out, spec, &mut values, features);
            append(out, &values, include_str!("templates/support.rs.in"));
            if features.parser {
                kind_sets::write(out, spec, &mut values, features);
            }
            if features.callbacks {
                append(out, &values, include_str!("templates/callbacks.rs.in"));
            }
        }
        engine.write_runtime(out);
    });
    out.finish()
}
