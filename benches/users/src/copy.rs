//! Copies of published crates, which can be switched from logos to lexgen-logos.

use std::fs;
use std::path::PathBuf;

use common::registry;
use toml_edit::{DocumentMut, Item, TableLike, value};

/// A crate from the registry, copied into the target folder.
pub struct CrateCopy {
    /// Where the copy is.
    pub folder: PathBuf,
    /// Its `Cargo.toml`, which `save` writes.
    pub manifest: DocumentMut,
}

/// Returns the folder that holds all copies.
pub fn home() -> PathBuf {
    common::root().join("benches/target/logos-users")
}

impl CrateCopy {
    /// Copies `name@version` into the folder `label`.
    pub fn new(name_and_version: &str, label: &str) -> Self {
        let folder = home().join(label);
        let _ = fs::remove_dir_all(&folder);
        dircpy::copy_dir(registry::source(name_and_version), &folder)
            .expect("the target folder is writable");
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).expect("it has a manifest");
        let mut manifest: DocumentMut = manifest.parse().expect("it is TOML");
        // Without a `[workspace]` table, Cargo would take the copy for a member of the workspace
        // around it.
        manifest["workspace"] = toml_edit::table();
        Self { folder, manifest }
    }

    /// Makes the manifest name lexgen-logos, and returns the version of logos that it asked for.
    pub fn switch_to_lexgen(&mut self) -> String {
        swap(self.manifest.as_table_mut()).expect("the crate depends on logos")
    }

    /// Writes the manifest.
    pub fn save(&self) {
        fs::write(self.folder.join("Cargo.toml"), self.manifest.to_string())
            .expect("the target folder is writable");
    }
}

/// Points each dependency on logos at lexgen-logos, and returns the version of logos that the
/// manifest asked for.
fn swap(table: &mut dyn TableLike) -> Option<String> {
    let mut version = None;
    for (key, item) in table.iter_mut() {
        let Some(inner) = item.as_table_like_mut() else { continue };
        if inner.get("package").and_then(Item::as_str).unwrap_or(&key) != "logos" {
            version = swap(inner).or(version);
        } else if let Some(old) = inner.remove("version") {
            version = old.as_str().map(String::from);
            inner.insert("package", value("lexgen-logos"));
            inner.insert(
                "path",
                value(common::root().join("lexgen-logos").to_string_lossy().as_ref()),
            );
        }
    }
    version
}
