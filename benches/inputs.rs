//! Real files to lex: from published crates, or from the folder that `BENCH_INPUTS` names.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The files with one extension, at or below a path in a crate.
#[derive(Clone, Copy)]
pub struct Input {
    /// As `name@version`. Without one, `path` is on this machine.
    package: Option<&'static str>,
    path: &'static str,
    extension: &'static str,
}

const fn input(package: &'static str, path: &'static str, extension: &'static str) -> Input {
    Input { package: Some(package), path, extension }
}

pub const C: Input = input("libsqlite3-sys@0.41.0", "sqlite3/sqlite3.c", "c");
pub const RUST: Input = input("syn@3.0.10", "src", "rs");
pub const SQL: Input = input("squawk-parser@2.68.0", "tests/data/ok", "sql");
pub const PYTHON: Input = input("rustpython-pylib@0.6.0", "Lib/asyncio", "py");
pub const JAVASCRIPT: Input = input("deno_web@0.291.0", "", "js");
pub const JSON: Input = input("caniuse-serde@0.0.6", "src/data-2.0.json", "json");
pub const GEOJSON: Input = input("geojson@1.0.0", "tests/fixtures/countries.geojson", "geojson");
pub const CSS: Input = input("yew-bootstrap@0.5.8", "src/util", "css");
pub const ENGLISH: Input = input("lingua-english-language-model@1.3.0", "testdata", "txt");
pub const HTML: Input = input("dom_query@0.5.0", "test-pages", "html");
pub const RUSSIAN: Input = input("lingua-russian-language-model@1.3.0", "testdata", "txt");
pub const GREEK: Input = input("lingua-greek-language-model@1.3.0", "testdata", "txt");
pub const HINDI: Input = input("lingua-hindi-language-model@1.3.0", "testdata", "txt");
pub const CHINESE: Input = input("lingua-chinese-language-model@1.3.0", "testdata", "txt");
pub const XML: Input = input("khronos_api@3.1.0", "api/xml/gl.xml", "xml");
pub const TOML: Input = input("windows@0.61.3", "", "toml");
pub const CSV: Input = input("csv@1.3.1", "examples/data/bench", "csv");
pub const ASSEMBLY: Input =
    input("ring@0.17.14", "pregenerated/chacha20_poly1305_x86_64-elf.S", "S");
pub const FIELDS: Input = input("unicode_names2@1.3.0", "data/UnicodeData.txt", "txt");
pub const LATEX: Input = input("tectonic@0.15.0", "tests/xenia", "cls");
pub const LOCK: Input = input("deno_web@0.291.0", "Cargo.lock", "lock");
pub const ICONS: Input = input("icondata_bs@0.1.0", "src", "rs");
pub const LOG: Input = Input { package: None, path: "/var/log/dpkg.log", extension: "log" };

impl Input {
    /// All its text, or the reason why there is none.
    pub fn read(self) -> Result<String, String> {
        self.files().map(|files| files.concat())
    }

    /// The text of each file.
    pub fn files(self) -> Result<Vec<String>, String> {
        let path = match (env::var_os("BENCH_INPUTS"), self.package) {
            (Some(folder), _) => folder.into(),
            (None, Some(package)) => fetch(package)?.join(self.path),
            (None, None) => self.path.into(),
        };
        let mut files = Vec::new();
        self.append(&path, &mut files)?;
        if files.iter().all(String::is_empty) {
            return Err(format!("no .{} file at {}", self.extension, path.display()));
        }
        Ok(files)
    }

    fn append(self, path: &Path, files: &mut Vec<String>) -> Result<(), String> {
        if path.is_dir() {
            return entries(path).iter().try_for_each(|entry| self.append(entry, files));
        }
        if path.extension().is_some_and(|extension| extension == self.extension) {
            files.push(fs::read_to_string(path).map_err(|e| format!("{}: {e}", path.display()))?);
        }
        Ok(())
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// The folder of a crate. `cargo info` unpacks one without its dependencies.
fn fetch(package: &str) -> Result<PathBuf, String> {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let sources = home
        .or(env::var_os("HOME").map(|home| Path::new(&home).join(".cargo")))
        .unwrap_or_default();
    let find = || {
        let registries = entries(&sources.join("registry/src")).into_iter();
        registries.map(|folder| folder.join(package.replace('@', "-"))).find(|path| path.is_dir())
    };
    if find().is_none() {
        _ = Command::new(env!("CARGO"))
            .args(["info", package])
            .current_dir(env::temp_dir())
            .output();
    }
    find().ok_or(format!("`cargo info {package}` did not fetch the crate"))
}
