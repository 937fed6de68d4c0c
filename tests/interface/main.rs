//! The public interface, by known answers.

#[macro_use]
mod support;

mod batch;
mod bodies;
mod byte_order_mark;
mod callbacks;
mod closer;
mod context;
mod cursor;
mod delegate;
mod diagnostics;
mod document;
mod edges;
mod empty_matches;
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
mod look_around;
mod macros;
mod matching;
mod modes;
mod parser_in_charge;
mod precedence;
mod reader;
mod recovery;
mod several_tokens;
mod shortcuts;
mod soundness;
mod spelling;
mod state;
mod until;
