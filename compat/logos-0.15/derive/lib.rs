//! Stands in for logos-derive 0.15.

#![no_std]

pub use lexer_derive::__Logos15 as Logos;
