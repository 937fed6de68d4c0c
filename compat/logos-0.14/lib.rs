//! Stands in for logos 0.14: its names and its rules, on lexer-core's automata.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[path = "../shared/before_16.rs"]
mod era;
#[doc(hidden)]
#[path = "../shared/internal.rs"]
pub mod internal;
#[path = "../shared/results.rs"]
mod items;
#[path = "../shared/lexer.rs"]
mod lexer;
#[path = "../shared/source_by_lifetime.rs"]
pub mod source;

pub use items::{FilterResult, Logos};
pub use lexer::{skip, Lexer, SpannedIter};
pub use lexer_core::{Filter, Skip, Span};
#[cfg(feature = "export_derive")]
pub use lexer_derive::__Logos14 as Logos;
pub use source::Source;
