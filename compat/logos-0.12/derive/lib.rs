//! Stands in for logos-derive 0.12.

#![no_std]

pub use lexer_derive::__Logos12 as Logos;
