//! How the compiler that runs this macro was called.

use std::env;
use std::sync::OnceLock;

/// What the crate is optimised for. No `cfg` says so: a release profile may keep debug assertions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    /// The arguments are not rustc's own. Debug assertions are then the best guess.
    Unknown,
    Nothing,
    Size,
    Speed,
}

pub fn level() -> Level {
    let arguments: Vec<_> = env::args_os().collect();
    let mut levels = arguments.iter().filter_map(|argument| match argument.to_str()? {
        "-O" => Some(Level::Speed),
        argument => Some(match argument.trim_start_matches("-C").strip_prefix("opt-level=")? {
            "0" => Level::Nothing,
            "s" | "z" => Level::Size,
            _ => Level::Speed,
        }),
    });
    let is_rustc = arguments.iter().any(|argument| argument == "--crate-name");
    levels.next_back().unwrap_or(if is_rustc { Level::Nothing } else { Level::Unknown })
}

/// Whether this is an editor's server, which expands one enum again and again in one process.
pub fn is_editor() -> bool {
    static ANSWER: OnceLock<bool> = OnceLock::new();
    *ANSWER.get_or_init(|| {
        let program = env::args_os().next().unwrap_or_default();
        let name = std::path::Path::new(&program).file_name().unwrap_or_default().to_string_lossy();
        name.contains("rust-analyzer") || name.contains("proc-macro-srv")
    })
}

/// Whether the crate is a copy that `cargo package` has made. Cargo refuses one that a build changes.
pub fn is_packaged() -> bool {
    env::var_os("CARGO_MANIFEST_DIR")
        .is_some_and(|folder| std::path::Path::new(&folder).join("Cargo.toml.orig").exists())
}
