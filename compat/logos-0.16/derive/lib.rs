//! Stands in for logos-derive 0.16.

#![no_std]

pub use lexer_derive::__Logos16 as Logos;
