//! Each stage's result for a list of regexes, for the tests beside the stages. A rule's action is its index.

use std::fmt::Debug;

use crate::automaton::Automaton;
use crate::ids::ActionId;
use crate::pattern::{self, Dialect, Patterns, Quoted, Ranking, RuleSource, Sources, Then};
use crate::plan::{Actions, Answers, ShortcutOptions, Shortcuts};

pub fn patterns(regexes: &[&str]) -> Patterns {
    let rule = |regex: &&str| RuleSource {
        text: Quoted::Str((*regex).into()),
        conditions: vec![0],
        label: (*regex).into(),
        ..RuleSource::default()
    };
    let sources = Sources {
        rules: regexes.iter().map(rule).collect(),
        subpatterns: Vec::new(),
        lacks_subpatterns: false,
        utf8: true,
        ranking: Ranking::Score,
        first_wins: false,
        dialect: Dialect::Own,
        indents: false,
        condition_count: 1,
    };
    let mut faults = Vec::new();
    let patterns = pattern::compile(&sources, &mut faults);
    assert!(faults.is_empty(), "{faults:?}");
    patterns
}

pub fn automaton(regexes: &[&str]) -> Automaton {
    Automaton::build(&patterns(regexes), None, false).unwrap()
}

pub fn shortcuts(regexes: &[&str]) -> Shortcuts {
    let (count, automaton) = (regexes.len(), automaton(regexes));
    let actions = Actions {
        of_rule: (0..count).map(ActionId::new).collect(),
        thens: vec![Then::Stay; count],
        beginners: vec![None; count],
        skip: ActionId::new(count),
        skips_end: count as u32 + 1,
    };
    let options = ShortcutOptions {
        modes: &[0],
        is_direct: true,
        is_sequenced: false,
        errors_roll_back: false,
        is_compact: false,
    };
    Shortcuts::new(&patterns(regexes), &automaton, &actions, &Answers::new(&automaton), options)
}

/// Panics unless `value` prints as `picture`, which may be indented as a whole.
#[track_caller]
pub fn assert_picture(value: &impl Debug, picture: &str) {
    let lines = picture.trim_start_matches('\n').trim_end().lines();
    let margin = lines.clone().next().map_or(0, |first| first.len() - first.trim_start().len());
    let expected: String = lines.flat_map(|line| [&line[margin..], "\n"]).collect();
    let found = format!("{value:?}");
    assert!(found == expected, "the picture is:\n{found}");
}
