//! The public interface, by known answers.

#[macro_use]
mod support;

mod batch;
mod callbacks;
mod context;
mod cursor;
mod delegate;
mod diagnostics;
mod document;
mod edges;
mod feeder;
mod fields;
mod first_match;
mod generics;
mod hidden;
mod indentation;
mod kinds;
mod layer;
mod lazy;
mod left_context;
mod line_by_line;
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
mod until;
