//! Stands in for logos 0.12: its names and its rules, on lexer-core's automata.

#![no_std]

#[path = "../shared/before_16.rs"]
mod era;
#[path = "../shared/error_variant.rs"]
mod items;
#[path = "../shared/source_by_reference.rs"]
pub mod source;

#[cfg(feature = "export_derive")]
pub use lexer_derive::__Logos12 as Logos;

include!("../shared/root.rs");
