//! The driver: what happens between one token and the next. Start reading at `cycle.rs`.

#[cfg(feature = "alloc")]
mod bookmark;
pub(crate) mod cycle;
mod host;
mod interpret;
mod margin;
pub(crate) mod outcome;
pub(crate) mod pending;
mod progress;
mod read_log;
mod recovery;
mod sequence;
mod short_errors;

pub use host::{Actions, Host, Item, Step, StepOf};
pub(crate) use interpret::interpret;
pub use progress::Progress;
pub(crate) use progress::Signal;
pub(crate) use read_log::ReadLog;

#[cfg(feature = "alloc")]
pub(crate) use bookmark::Bookmark;
