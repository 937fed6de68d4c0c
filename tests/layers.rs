//! The modules of the runtime, and of the macro's plan, use each other in one direction.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// The runtime's layers. Each uses only those before it.
const LAYERS: [&str; 9] =
    ["text", "machine", "scan", "lexer", "parse", "lines", "stream", "batch", "edit"];

/// The file's code, without comments, tests and blanks.
fn code(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    let lines = lines.filter(|line| !line.trim_start().starts_with("//"));
    lines.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

/// The name that follows each `prefix`, or the first name of each path in a `{..}` that follows it.
fn names_after(code: &str, prefix: &str) -> BTreeSet<String> {
    let name = |rest: &str| {
        rest.trim_start().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect()
    };
    let mut names = BTreeSet::new();
    for rest in code.split(prefix).skip(1) {
        let mut depth = 0;
        for (at, c) in rest.char_indices() {
            depth += i32::from(c == '{') - i32::from(c == '}');
            if depth == 0 {
                break;
            }
            if depth == 1 && matches!(c, '{' | ',') {
                names.insert(name(&rest[at + 1..]));
            }
        }
        names.insert(name(rest));
    }
    names.remove("");
    names
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| !path.ends_with("tests.rs")).collect()
}

/// The files of a module, each with how many folders deep it lies in that module.
fn files(path: &Path) -> Vec<(PathBuf, usize)> {
    if !path.is_dir() {
        return vec![(path.into(), 0)];
    }
    let all = entries(path).into_iter().flat_map(|entry| {
        let step = usize::from(!entry.ends_with("mod.rs"));
        files(&entry).into_iter().map(move |(file, depth)| (file, depth + step))
    });
    all.collect()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_str().unwrap().into()
}

/// The names that `module` uses from its parent, whose path is `parent`, by either kind of path.
fn siblings_used(module: &Path, parent: &str) -> BTreeSet<String> {
    let used = |(file, depth): (PathBuf, usize)| {
        let prefixes = [parent.into(), "super::".repeat(depth + 1)];
        prefixes.map(|prefix: String| names_after(&code(&file), &prefix))
    };
    files(module)
        .into_iter()
        .flat_map(used)
        .flatten()
        .filter(|name| *name != stem(module))
        .collect()
}

/// Panics if some modules in `folder`, whose path is `path`, use each other in a circle.
fn assert_no_circle(folder: &Path, path: &str) {
    let mut uses: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for module in entries(folder).iter().filter(|module| !module.ends_with("mod.rs")) {
        uses.insert(stem(module), siblings_used(module, path));
        if module.is_dir() {
            assert_no_circle(module, &format!("{path}{}::", stem(module)));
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
fn every_form_of_use_is_seen() {
    let code = "use super::{ a, b::{x, y}, c::Z }; use super::d::E; fn f() { super::g::h(1, i) }";
    assert_eq!(Vec::from_iter(names_after(code, "super::")), ["a", "b", "c", "d", "g"]);
}

#[test]
fn a_layer_uses_only_those_before_it() {
    let paths = ["lexer-core/scan/src", "lexer-core/src"].map(|folder| entries(Path::new(folder)));
    for layer in paths.iter().flatten().filter(|path| path.is_dir()) {
        let rank = LAYERS.iter().position(|name| *name == stem(layer)).expect("a listed layer");
        for used in siblings_used(layer, "crate::") {
            assert!(LAYERS[..rank].contains(&used.as_str()), "{} uses `{used}`", layer.display());
        }
    }
}

#[test]
fn no_two_modules_use_each_other() {
    assert_no_circle(Path::new("lexer-core/scan/src"), "crate::");
    assert_no_circle(Path::new("lexer-core/src"), "crate::");
    assert_no_circle(Path::new("lexer-derive/automata/src"), "crate::");
    assert_no_circle(Path::new("lexer-derive/codegen/src"), "crate::");
}
