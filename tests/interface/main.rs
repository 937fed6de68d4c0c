//! The public interface, by known answers.

#[macro_use]
mod support;

mod batch;
mod callbacks;
mod context;
mod cursor;
mod diagnostics;
mod document;
mod edges;
mod feeder;
mod fields;
mod generics;
mod indentation;
mod layer;
mod lazy;
mod left_context;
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
