//! The direct-coded states: what each does with a byte, and how they nest as Rust code.

mod answers;
mod chains;
mod graph;
mod nesting;
mod node;
mod selector;

pub use answers::{Answer, Answers, Verdicts, WIDE_BYTE};
pub use chains::collapse as collapse_chains;
pub(super) use graph::group;
pub use graph::{closing_pair, Graph};
pub(super) use nesting::nest;
pub use nesting::{Code, Label};
pub use node::{Exit, Mark, Node, Pair, Step, Target, Wide};
pub use selector::{Selector, Term};
