//! The driver: what happens between one token and the next. Start reading at `cycle.rs`.

pub(crate) mod cycle;
mod empty;
mod host;
mod interpret;
mod margin;
pub(crate) mod outcome;
pub(crate) mod pending;
mod progress;
pub(crate) mod queue;
mod recovery;
pub(crate) mod sequence;
mod short_errors;
mod window;

pub use host::{Actions, Copier, Host, HostFor, Item, Lends, Step, StepOf};
pub use progress::{Progress, SourceEnd};
#[cfg(feature = "alloc")]
pub(crate) use window::WindowNotes;
pub(crate) use window::{Sought, Suspended};
