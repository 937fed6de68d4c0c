//! `backend = lazy`: the subset construction at run time. A set of positions becomes a state when
//! the input first leads to it, and each transition is worked out when it is first taken.

mod moves;
mod scanner;
mod states;
mod witnesses;

pub use scanner::{replay, Lazy};
