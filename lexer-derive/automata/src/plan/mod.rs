//! From the automaton to a plan of the generated code. Every shortcut is derived from the automaton.
//!
//! | Folder | Plans |
//! |---|---|
//! | `tables` | The packed tables, which the interpreter runs |
//! | `keywords` | Which rules leave the automaton for a perfect hash, and that hash |
//! | `direct` | The direct-coded states, and how they nest as Rust code |
//! | `prefilter` | The tables that find the commonest tokens before those states run |
//! | `lanes` | The automaton that runs in vector registers |
//! | `captures` | How a match is cut into groups |
//!
//! `shortcuts.rs` puts the middle four together for each start condition.

mod actions;
mod byte_set;
mod captures;
mod direct;
mod keywords;
mod lanes;
mod prefilter;
mod seams;
mod shortcuts;
mod slow_paths;
mod tables;

pub use actions::Actions;
pub use byte_set::ByteSet;
pub use captures::{Captures, Cut, CutStep, Extraction, Side, Unextracted};
pub use direct::{
    Answer, Answers, Code, Exit, Graph, Label, Mark, Node, Pair, Selector, Step, Target, Term,
    Verdicts, Wide,
};
pub use keywords::{Case, KeywordTable, Spelling};
pub use lanes::Lanes;
pub use prefilter::{Prefilter, Word, MIN_WORD_BYTES};
pub use seams::{rule_across_lines, rule_looking_back};
pub use shortcuts::{Direct, ShortcutOptions, Shortcuts};
pub use slow_paths::SlowPath;
pub use tables::{ClassMap, Column, Lazy, Packed, PackedPositions};
