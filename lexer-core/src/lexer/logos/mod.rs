//! What only code written against logos needs.

mod custom_source;
pub mod internal;

pub use custom_source::step_over;
