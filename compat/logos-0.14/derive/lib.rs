//! Stands in for logos-derive 0.14.

#![no_std]

pub use lexer_derive::__Logos14 as Logos;
