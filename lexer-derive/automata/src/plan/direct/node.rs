//! One direct-coded state, as `emit/states.rs` writes it out. It first skips the text on which it
//! loops, then leaves its mark, and then takes one step.

use std::fmt;

use crate::ids::{ActionId, ClassId, NodeId};
use crate::lean::{intern, PushAll};
use crate::pattern::Test;
use crate::plan::ByteSet;

/// A way out of the direct-coded states.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    /// The token must be found from the tables.
    Interpret,
    /// No rule matches.
    Failed,
    /// The last match that was marked, if any. The interpreter takes it if that lies far back.
    Marked,
    /// A match that ended `back` bytes ago. If it `may_be_keyword`, its text must be looked up.
    Match { action: ActionId, back: usize, may_be_keyword: bool },
}

/// Where a step leads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Node(NodeId),
    Exit(Exit),
}

/// What a state does with a *wide* character, which is one of several bytes. The numbers are indices
/// into `Node::targets`.
#[derive(PartialEq)]
pub enum Wide {
    /// It fails on all that its run has not taken.
    None,
    /// All such characters lead to one target.
    All(usize),
    /// The character's class decides. Only one whose first byte is among `leads` can have an arm.
    ByClass { leads: ByteSet, arms: Vec<(Vec<ClassId>, usize)> },
}

/// How a state chooses among its targets.
pub enum Step {
    /// It is the first of a grammar with several start states, and goes on by the start condition. These are indices into
    /// `Node::targets`, by condition.
    Choose(Vec<usize>),
    /// It goes to its first target if the test fails, and to its second if the test holds.
    Test(Test),
    /// It reads a character. Each arm has its bytes and an index into `Node::targets`.
    Read { arms: Vec<(ByteSet, usize)>, wide: Wide },
}

/// What a state notes as the last match, after its run. This is lex's back-up state, or re2c's
/// `YYMARKER`.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    /// A match ends here. With `INTERPRET`: one may have ended somewhere in the run.
    Here(ActionId),
    /// A match has ended before each character of the run, so the last is one character back.
    InRun(ActionId),
}

/// Two sets of bytes, such as `*` and `/`. A state can skip all text in which no byte of the first
/// is followed by one of the second.
#[derive(Clone, Copy)]
pub struct Pair {
    pub first: ByteSet,
    pub second: ByteSet,
    /// Blanks that may stand before the pair, as in `\s*%\}`. The skip stops before them.
    pub padding: ByteSet,
}

/// A direct-coded state.
pub struct Node {
    /// The state begins a loop that can fail, so it is left to the interpreter while the failure memo
    /// is on.
    pub asks_memo: bool,
    /// What it skips to before its run.
    pub pair: Option<Pair>,
    /// In place of a run: bytes of which up to so many are skipped. See `chains.rs`.
    pub bounded_run: Option<(ByteSet, usize)>,
    /// The bytes on which the state loops.
    pub run: ByteSet,
    /// The classes of wide characters on which it loops, unless `run` has them all.
    pub wide_run: Vec<ClassId>,
    /// First bytes in UTF-8 whose every character is in `wide_run`, so that a vector can skip them.
    pub whole_leads: ByteSet,
    pub mark: Option<Mark>,
    pub step: Step,
    pub targets: Vec<Target>,
    /// The way out where the next character has no arm, or the input ends.
    pub otherwise: Exit,
}

impl Node {
    /// The node that goes to the one of `starts` whose index is the start condition.
    pub(super) fn choosing(starts: &[NodeId]) -> Self {
        let mut targets = Vec::new();
        let number = |&start: &NodeId| intern(&mut targets, Target::Node(start));
        let (step, none) = (Step::Choose(starts.iter().map(number).collect()), ByteSet::default());
        let (wide_run, otherwise) = (Vec::new(), Exit::Failed);
        Self {
            asks_memo: false,
            pair: None,
            bounded_run: None,
            run: none,
            wide_run,
            whole_leads: none,
            mark: None,
            step,
            targets,
            otherwise,
        }
    }
}

impl fmt::Debug for Target {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Node(node) => write!(f, "{}", node.0),
            Self::Exit(Exit::Interpret) => f.write_str("interpret"),
            Self::Exit(Exit::Failed) => f.write_str("fail"),
            Self::Exit(Exit::Marked) => f.write_str("the mark"),
            Self::Exit(Exit::Match { action, back, may_be_keyword }) => {
                write!(f, "action {}", action.0)?;
                if back > 0 {
                    write!(f, ", {back} back")?;
                }
                f.write_str(if may_be_keyword { " or a keyword" } else { "" })
            }
        }
    }
}

/// A line for each thing that the state does, in order.
impl fmt::Debug for Node {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numbers = |classes: &[ClassId]| {
            classes.iter().map(|class| format!(" {}", class.0)).collect::<String>()
        };
        let mut lines = Vec::new();
        lines.push_all(self.asks_memo.then(|| "ask the memo".to_owned()));
        lines.push_all(
            self.pair
                .map(|Pair { first, second, .. }| format!("skip to {first:?} before {second:?}")),
        );
        lines.push_all(
            self.bounded_run.map(|(bytes, most)| format!("run {bytes:?}, at most {most}")),
        );
        lines.push_all((!self.run.is_empty()).then(|| format!("run {:?}", self.run)));
        lines.push_all(
            (!self.wide_run.is_empty())
                .then(|| format!("run wide classes{}", numbers(&self.wide_run))),
        );
        lines.push_all(self.mark.map(|mark| match mark {
            Mark::Here(action) => format!("mark action {}", action.0),
            Mark::InRun(action) => format!("mark action {}, in the run", action.0),
        }));
        let arm = |label: String, target: usize| format!("{label} → {:?}", self.targets[target]);
        match &self.step {
            Step::Choose(targets) => lines.push_all(
                targets.iter().enumerate().map(|(entry, &target)| arm(format!("@{entry}"), target)),
            ),
            Step::Test(test) => lines.push_all([arm(format!("{test}"), 1), arm("else".into(), 0)]),
            Step::Read { arms, wide } => {
                lines.push_all(
                    arms.iter().map(|(bytes, target)| arm(format!("{bytes:?}"), *target)),
                );
                match wide {
                    Wide::None => {}
                    Wide::All(target) => lines.push(arm("wide".into(), *target)),
                    Wide::ByClass { arms, .. } => {
                        lines.push_all(arms.iter().map(|(classes, target)| {
                            arm(format!("wide classes{}", numbers(classes)), *target)
                        }))
                    }
                }
                lines.push(format!("else → {:?}", Target::Exit(self.otherwise)));
            }
        }
        lines.iter().try_for_each(|line| writeln!(f, "  {line}"))
    }
}
