//! Stands in for logos-derive 0.13.

#![no_std]

pub use lexer_derive::__Logos13 as Logos;
