//! Stands in for logos 0.12: its names and its rules, on lexer-core's automata.

#![no_std]

mod era {
    stand_in::before_16!();
}
mod items {
    stand_in::error_variant!();
}
/// The kinds of text that can be lexed.
pub mod source {
    stand_in::source_by_reference!();
}

#[cfg(feature = "export_derive")]
pub use lexer_derive::__Logos12 as Logos;

stand_in::root!();
