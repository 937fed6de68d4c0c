//! Pictures of the automaton, and a report on it, for `export_dir`.

mod files;
mod pictures;
mod report;
mod spelling;

use std::env;
use std::path::PathBuf;

use crate::automaton::{Automaton, Role};
use crate::ids::{EntryId, TreeId};
use crate::pattern::Patterns;
use crate::plan::{Packed, Shortcuts, SlowPath};

/// All that the pictures and the report show.
pub struct Subject<'a> {
    pub name: String,
    /// The name of each start condition.
    pub modes: Vec<String>,
    /// The name of each rule.
    pub rules: Vec<String>,
    pub patterns: &'a Patterns,
    pub automaton: &'a Automaton,
    pub packed: &'a Packed,
    pub shortcuts: &'a Shortcuts,
    /// By rule: the ways in which it can leave the fast path.
    pub slow_paths: Vec<Vec<SlowPath>>,
}

/// An extension, and what makes such a file's text.
type Format = (&'static str, fn(&Subject) -> String);

/// Writes the files. A relative `target` starts at the package's root. As in logos, it may name one
/// picture.
///
/// A build that `is_test` leaves alone the files of an enum that an ordinary build writes too. Under
/// `cfg(test)` the enum may differ, and if the two builds took turns, cargo would see a change each time.
pub fn write(subject: &Subject, target: &str, is_test: bool) -> Result<(), String> {
    let target = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(target);
    let formats: [Format; 3] =
        [("dot", pictures::graphviz), ("mmd", pictures::mermaid), ("md", report::markdown)];
    let picture =
        formats[..2].iter().position(|(name, _)| target.extension() == Some(name.as_ref()));
    let (folder, stem, formats) = match (picture, target.parent(), target.file_stem()) {
        (Some(only), Some(folder), Some(stem)) => {
            (folder, stem.to_string_lossy(), &formats[only..=only])
        }
        _ => (&*target, subject.name.as_str().into(), &formats[..]),
    };
    let written = files::claim(folder, &stem).and_then(|stem| {
        let mark = folder.join(format!(".{stem}.built"));
        if is_test && mark.exists() {
            return Ok(());
        } else if !is_test {
            files::write_if_changed(&mark, "")?;
        }
        formats.iter().try_for_each(|(extension, text)| {
            files::write_if_changed(&folder.join(format!("{stem}.{extension}")), &text(subject))
        })
    });
    written.map_err(|error| {
        format!(
            "cannot write to `{}`: {error}; name a folder that can be written",
            target.display()
        )
    })
}

impl Subject<'_> {
    fn tree_name(&self, tree: TreeId) -> String {
        use crate::fault::Site;
        match (self.rules.get(tree.index()), self.automaton.forest[tree].site) {
            (Some(name), _) => name.clone(),
            (_, Site::Pattern(rule)) => format!("head of {}", self.rules[rule]),
            (_, site) => format!("context of {}", self.rules[site.rule().unwrap_or(0)]),
        }
    }

    fn entry_name(&self, entry: EntryId) -> String {
        let forest = &self.automaton.forest;
        match self.modes.get(entry.index()) {
            Some(mode) => mode.clone(),
            None if entry.index() < forest.condition_count => "start".into(),
            None => self.tree_name(forest.entries[entry.index()][0]),
        }
    }

    /// What the state accepts or tests.
    fn role_name(&self, role: Role) -> Option<String> {
        match role {
            Role::Plain => None,
            Role::Accept(tree) => Some(self.tree_name(tree)),
            Role::Test(test) => Some(test.spelling().into()),
        }
    }
}
