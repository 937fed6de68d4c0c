//! Stands in for logos 0.16: its names and its rules, on lexer-core's automata.

#![no_std]

#[path = "../shared/from_16.rs"]
mod era;
#[path = "../shared/results.rs"]
mod items;
#[path = "../shared/source_by_lifetime.rs"]
pub mod source;

#[cfg(feature = "export_derive")]
pub use lexer_derive::__Logos16 as Logos;

include!("../shared/root.rs");
