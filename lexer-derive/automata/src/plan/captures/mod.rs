//! Cutting a match into its groups.

mod extraction;
mod routes;

pub use extraction::{Cut, CutStep, Extraction, Side, Unextracted};
pub use routes::Routes;
