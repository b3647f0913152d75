//! Copies of published crates, which can be edited and built.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use common::registry;
use toml_edit::{DocumentMut, InlineTable, Item, value};

/// A crate, copied into the target folder.
pub struct CrateCopy {
    /// Where the copy is.
    pub folder: PathBuf,
    /// Its `Cargo.toml`, which `save` writes.
    pub manifest: DocumentMut,
}

/// Returns the folder that holds all copies.
pub fn home() -> PathBuf {
    common::root().join("benches/target/users")
}

/// Returns a dependency on the crate in that `folder` of this repository.
pub fn our_crate(folder: &str) -> Item {
    value(InlineTable::from_iter([(
        "path",
        common::root().join(folder).to_string_lossy().as_ref(),
    )]))
}

impl CrateCopy {
    /// Copies `name@version` into the folder `label`.
    pub fn new(name_and_version: &str, label: &str) -> Self {
        Self::of_folder(&registry::source(name_and_version), label)
    }

    /// Copies the crate in `source` into the folder `label`.
    pub fn of_folder(source: &Path, label: &str) -> Self {
        let folder = home().join(label);
        let _ = fs::remove_dir_all(&folder);
        dircpy::copy_dir(source, &folder).expect("the target folder is writable");
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).expect("it has a manifest");
        let mut manifest: DocumentMut = manifest.parse().expect("it is TOML");
        // Without a `[workspace]` table, Cargo would take the copy for a member of the workspace
        // around it.
        manifest["workspace"] = toml_edit::table();
        Self { folder, manifest }
    }

    /// Replaces the text of the file at `path` in the copy by what `edit` makes of it.
    pub fn edit(&self, path: &str, edit: impl FnOnce(String) -> String) {
        let path = self.folder.join(path);
        let text = fs::read_to_string(&path).expect("the crate has that file");
        fs::write(path, edit(text)).expect("the target folder is writable");
    }

    /// Returns a call of Cargo in the copy. All copies share a target folder.
    pub fn cargo(&self, arguments: &[&str]) -> Command {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(arguments).current_dir(&self.folder);
        cargo.env("CARGO_TARGET_DIR", home().join("target")).env("CARGO_PROFILE_DEV_DEBUG", "0");
        cargo
    }

    /// Writes the manifest.
    pub fn save(&self) {
        fs::write(self.folder.join("Cargo.toml"), self.manifest.to_string())
            .expect("the target folder is writable");
    }
}
