//! The prefilters, which find the commonest tokens before any state runs. `analysis.rs` has the idea.

mod analysis;
mod tables;
mod transitions;

pub use tables::{Prefilter, PrefilterKind};
pub(super) use transitions::Transitions;
