//! Which files an enum writes, and writing them.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

/// The paths asked for so far in this crate, once for each enum.
static ASKED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The stem for this enum's files: `stem` for the first enum to ask for it in `folder`, and then
/// `stem-2` and so on. An enum is known by its crate and its turn there, and a hidden file lists
/// them, since several crates of a package may share the folder.
pub fn claim(folder: &Path, stem: &str) -> io::Result<String> {
    let list = folder.join(format!(".{stem}.enums"));
    let mut asked = ASKED.lock().unwrap_or_else(PoisonError::into_inner);
    asked.push(list.clone());
    let turn = asked.iter().filter(|path| **path == list).count();
    let kind = if env::var_os("CARGO_BIN_NAME").is_some() { "program" } else { "crate" };
    let owner = format!("{kind} {}, enum {turn}", env::var("CARGO_CRATE_NAME").unwrap_or_default());
    let place = || fs::read_to_string(&list).ok()?.lines().position(|line| line == owner);
    if place().is_none() {
        fs::create_dir_all(folder)?;
        let mut file = fs::OpenOptions::new().create(true).append(true).open(&list)?;
        file.write_all(format!("{owner}\n").as_bytes())?;
    }
    Ok(place()
        .filter(|&place| place > 0)
        .map_or(stem.into(), |place| format!("{stem}-{}", place + 1)))
}

/// Writes `text` unless the file has it already, so that no file watcher is set off for nothing.
pub fn write_if_changed(path: &Path, text: &str) -> io::Result<()> {
    if fs::read_to_string(path).is_ok_and(|old| old == text) {
        return Ok(());
    }
    fs::write(path, text)
}
