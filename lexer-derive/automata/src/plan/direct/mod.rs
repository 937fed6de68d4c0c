//! The direct-coded states: what each does with a byte, and how they nest as Rust code.

mod answers;
mod builder;
mod chains;
mod graph;
mod horizon;
mod likeliest;
mod nesting;
mod node;
mod selector;

pub use answers::{Answer, Answers, Verdicts, WIDE_BYTE};
pub use builder::closing_pair;
pub(super) use builder::group;
pub use chains::collapse as collapse_chains;
pub use graph::Graph;
pub(super) use horizon::up_to_horizon;
pub(super) use nesting::nest;
pub use nesting::{Code, Label};
pub use node::{Exit, Mark, Node, Pair, Step, Target, Wide};
pub use selector::{Selector, Term};
