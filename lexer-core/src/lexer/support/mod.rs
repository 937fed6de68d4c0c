//! What only generated code calls. The hidden module `__private` exports all of it.

mod body;
mod custom_source;
mod display;
mod error_type;
mod fields;
mod identity;
mod parts;
mod probes;
mod returned;
mod trailing_context;

pub use body::*;
pub use custom_source::{step_over, SourceCopy};
pub use display::{DisplayedField, NamedField, Shown};
pub use error_type::*;
pub use fields::*;
pub use identity::*;
pub use parts::divide;
pub use probes::*;
pub use returned::*;
pub use trailing_context::*;
