//! How the compiler that runs this macro was called.

use std::env;

/// Whether the crate is built with optimisation. No `cfg` says so: a release profile may keep
/// debug assertions.
pub fn is_optimised() -> bool {
    let mut levels = env::args_os().filter_map(|argument| match argument.to_str()? {
        "-O" => Some(true),
        argument => Some(argument.trim_start_matches("-C").strip_prefix("opt-level=")? != "0"),
    });
    levels.next_back().unwrap_or(false)
}

/// Whether this is an editor's server, which expands one enum again and again in one process.
pub fn is_editor() -> bool {
    let program = env::args_os().next().unwrap_or_default();
    let name = std::path::Path::new(&program).file_name().unwrap_or_default().to_string_lossy();
    name.contains("rust-analyzer") || name.contains("proc-macro-srv")
}
