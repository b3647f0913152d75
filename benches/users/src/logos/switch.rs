//! The two ways to move a crate from logos to lexgen.

use toml_edit::{Item, TableLike, value};

use crate::copy::{CrateCopy, our_crate};

/// Makes the manifest name lexgen-logos where it named logos.
pub fn by_dependency(copy: &mut CrateCopy) {
    assert!(swap(copy.manifest.as_table_mut()), "the crate depends on logos");
}

/// Patches each version of logos, in the crate and in all that it depends on.
pub fn by_patch(copy: &mut CrateCopy) {
    for version in ["0.13", "0.14", "0.15", "0.16"] {
        let mut patch = our_crate(&format!("patches/logos-{version}"));
        patch["package"] = value("logos");
        copy.manifest["patch"]["crates-io"][format!("logos-{}", version.replace('.', "-"))] = patch;
    }
    copy.save();
    // A lock file may hold an earlier release of logos than the patch stands for.
    let lock = std::fs::read_to_string(copy.folder.join("Cargo.lock")).expect("it was built");
    for entry in lock.split("name = \"logos\"\nversion = \"").skip(1) {
        let version = entry.split('"').next().unwrap_or_default();
        common::run(&mut copy.cargo(&["update", "--package", &format!("logos@{version}")]));
    }
    let lock = std::fs::read_to_string(copy.folder.join("Cargo.lock")).expect("it was updated");
    assert!(!lock.contains("logos-codegen"), "logos is still in the build");
}

/// Points each dependency on logos at lexgen-logos, and returns whether there was any.
fn swap(table: &mut dyn TableLike) -> bool {
    let mut is_swapped = false;
    for (key, item) in table.iter_mut() {
        let Some(inner) = item.as_table_like_mut() else { continue };
        if inner.get("package").and_then(Item::as_str).unwrap_or(&key) != "logos" {
            is_swapped |= swap(inner);
        } else if inner.remove("version").is_some() {
            inner.insert("package", value("lexgen-logos"));
            inner.insert("path", our_crate("lexgen-logos")["path"].clone());
            is_swapped = true;
        }
    }
    is_swapped
}
