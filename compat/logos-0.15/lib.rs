//! Stands in for logos 0.15: its names and its rules, on lexer-core's automata.

#![no_std]

mod era {
    stand_in::before_16!();
}
mod items {
    stand_in::results!();
}
/// The kinds of text that can be lexed.
pub mod source {
    stand_in::source_by_lifetime!();
}

#[cfg(feature = "export_derive")]
pub use lexer_derive::__Logos15 as Logos;

stand_in::root!();
