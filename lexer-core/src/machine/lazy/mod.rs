//! `backend = lazy`: sets of positions become states as the input needs them.

mod moves;
mod scanner;
mod states;

pub(crate) use scanner::replay;
pub use scanner::Lazy;
