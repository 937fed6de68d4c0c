//! The files to compare on.

use std::path::{Path, PathBuf};

/// All files at or below `path` that have `extension`, in order.
pub fn files(path: &Path, extension: &str) -> Vec<PathBuf> {
    if !path.is_dir() {
        return Vec::from_iter(
            path.extension().filter(|own| *own == extension).map(|_| path.into()),
        );
    }
    let mut entries = Vec::from_iter(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
    entries.sort();
    entries.iter().flat_map(|entry| files(entry, extension)).collect()
}

/// Calls `compare` on the text of those in the folders that `CORPUS` lists, a line for each. It gives
/// the number of tokens, or a difference.
pub fn compare_all(extensions: &[&str], compare: impl Fn(&str) -> Result<usize, String>) {
    let folders = std::env::var("CORPUS").expect("the script sets CORPUS");
    let (mut count, mut tokens, mut differences) = (0, 0, 0);
    let of_folder = |folder| extensions.iter().flat_map(move |kind| files(Path::new(folder), kind));
    for path in folders.lines().flat_map(of_folder) {
        count += 1;
        match compare(&String::from_utf8_lossy(&std::fs::read(&path).unwrap())) {
            Ok(more) => tokens += more,
            Err(difference) => {
                println!("{}: {difference}", path.display());
                differences += 1;
            }
        }
    }
    println!("{count} files, {tokens} tokens, {differences} files with differences");
    assert!(count > 0 && differences == 0);
}

/// Calls `compare` on seeded texts made of `parts`.
pub fn compare_random(parts: &[&str], compare: impl Fn(&str) -> Result<usize, String>) {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let text: String = (0..rng.usize(..12)).map(|_| parts[rng.usize(..parts.len())]).collect();
        assert_eq!(compare(&text).err(), None, "on {text:?}");
    }
}

/// The number of tokens, or the first difference.
pub fn same<T: PartialEq + std::fmt::Debug>(ours: &[T], theirs: &[T]) -> Result<usize, String> {
    match (0..ours.len().max(theirs.len())).find(|&at| ours.get(at) != theirs.get(at)) {
        Some(at) => Err(format!("{:?}, not {:?}", ours.get(at), theirs.get(at))),
        None => Ok(ours.len()),
    }
}
