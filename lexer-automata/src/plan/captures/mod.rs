//! Cutting a match into parts: its groups, and the head before its `followed_by`.

mod extraction;
mod routes;
mod trailing_context;

pub use extraction::{Cut, CutStep, Extraction, Side};
pub use routes::Routes;
pub use trailing_context::TrailingContext;
