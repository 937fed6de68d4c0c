//! The runtime's modules use each other in one direction.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Each uses only those before it.
const LAYERS: [&str; 9] =
    ["text", "machine", "scan", "lexer", "parse", "lines", "stream", "batch", "edit"];

/// The file's code, without comments and tests.
fn code(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

/// What follows each `prefix`.
fn names_after<'c>(code: &'c str, prefix: &str) -> BTreeSet<&'c str> {
    let rests = code.split(prefix).skip(1);
    rests
        .map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap())
        .collect()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| !path.ends_with("tests.rs")).collect()
}

fn files(path: &Path) -> Vec<PathBuf> {
    match path.is_dir() {
        true => entries(path).iter().flat_map(|entry| files(entry)).collect(),
        false => vec![path.into()],
    }
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_str().unwrap().into()
}

#[test]
fn a_layer_uses_only_those_before_it() {
    for layer in entries(Path::new("lexer-core/src")).iter().filter(|path| path.is_dir()) {
        let rank = LAYERS.iter().position(|name| *name == stem(layer)).expect("a listed layer");
        for file in files(layer) {
            for used in names_after(&code(&file), "crate::") {
                assert!(LAYERS[..=rank].contains(&used), "{} uses `{used}`", file.display());
            }
        }
    }
}

fn assert_no_circle(folder: &Path) {
    let mut uses: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for module in entries(folder).iter().filter(|path| !path.ends_with("mod.rs")) {
        let code: String = files(module).iter().map(|file| code(file)).collect();
        let prefix =
            if module.is_dir() { format!("crate::{}::", stem(folder)) } else { "super::".into() };
        uses.insert(
            stem(module),
            names_after(&code, &prefix).into_iter().map(Into::into).collect(),
        );
        if module.is_dir() {
            assert_no_circle(module);
        }
    }
    let leaf = |uses: &BTreeMap<String, BTreeSet<String>>| {
        uses.keys().find(|name| !uses[*name].iter().any(|used| uses.contains_key(used))).cloned()
    };
    while let Some(name) = leaf(&uses) {
        uses.remove(&name);
    }
    assert!(uses.is_empty(), "in {}, these use each other: {uses:?}", folder.display());
}

#[test]
fn no_two_modules_use_each_other() {
    assert_no_circle(Path::new("lexer-core/src"));
}
