//! Dividing a match into its groups.

mod choices;
mod extraction;
mod general;

pub use extraction::{Cut, CutStep, Extraction, Side, Unextracted};
pub use general::Captures;
