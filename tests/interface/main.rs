//! The public interface, by known answers.

#[macro_use]
mod support;

mod batch;
mod callbacks;
mod context;
mod cursor;
mod diagnostics;
mod edges;
mod feeder;
mod generics;
#[cfg(debug_assertions)] // Only a debug build counts the bytes read.
mod linear_time;
mod lines;
mod macros;
mod matching;
mod modes;
mod reader;
mod recovery;
mod soundness;
mod state;
