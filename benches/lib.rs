//! What the benchmarks share: a module for each grammar, real inputs, and a way to time.

pub mod inputs;
pub mod timing;

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
