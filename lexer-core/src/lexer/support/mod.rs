//! What only generated code calls. The hidden module `__private` exports all of it.

mod closer;
mod equality;
mod error_type;
mod fields;
mod identity;
mod returned;
mod trailing_context;

pub use equality::*;
pub use error_type::*;
pub use fields::*;
pub use identity::*;
pub use returned::*;
pub use trailing_context::*;

pub use closer::{close, Closing};
