//! The `let` definitions of a rule set, by name.

use std::collections::HashMap;

use proc_macro2::Ident;
use syn::ext::IdentExt;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::syntax::ast::Definition;
use lexgen_base::id;

id! {
    /// The index of a definition, in the order in which the definitions were read.
    pub(super) DefinitionId
}

/// The definitions of a rule set, with an index by name.
pub(crate) struct Definitions<'a> {
    all: &'a [Definition],
    by_name: HashMap<String, DefinitionId>,
    /// Whether definitions may be missing because an `include` failed. That failure has been
    /// reported, so unknown names are not.
    pub(super) is_partial: bool,
}

impl<'a> Definitions<'a> {
    /// Indexes `all` by name. A name that is defined twice is reported, and its first definition
    /// holds.
    pub(crate) fn new(
        all: &'a [Definition],
        is_partial: bool,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut by_name = HashMap::new();
        for (index, Definition { name, origin, .. }) in all.iter().enumerate() {
            let first =
                *by_name.entry(name.unraw().to_string()).or_insert(DefinitionId::new(index));
            if first.index() != index {
                let counts = diagnostics.counts();
                diagnostics.error(
                    Diagnostic::new(name.span(), format!("`{name}` is defined twice"))
                        .related(all[first.index()].name.span(), "first defined here")
                        .help("rename one, or join the patterns with `|`"),
                );
                diagnostics.locate(counts, origin.as_ref());
            }
        }
        Self { all, by_name, is_partial }
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = DefinitionId> + use<> {
        (0..self.all.len()).map(DefinitionId::new)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.by_name.keys().map(String::as_str)
    }

    pub(super) fn get(&self, id: DefinitionId) -> &'a Definition {
        &self.all[id.index()]
    }

    pub(super) fn find_ident(&self, name: &Ident) -> Option<DefinitionId> {
        self.by_name.get(&name.unraw().to_string()).copied()
    }

    /// Looks up a definition by a name given as text, such as the `{name}` in a regex.
    pub(super) fn find(&self, name: &str) -> Option<DefinitionId> {
        // rustc normalizes identifiers to NFC before a macro sees them, but not strings. So a name
        // beyond ASCII that is not found is parsed as an identifier, and looked up again.
        let composed = || self.find_ident(&syn::parse_str(name).ok()?);
        self.by_name.get(name).copied().or_else(|| if name.is_ascii() { None } else { composed() })
    }
}
