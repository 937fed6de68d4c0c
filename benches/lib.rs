//! What the benchmarks share: a module for each grammar, real inputs, and a way to time.

pub mod inputs;
pub mod timing;

/// A token's kind, start and end.
pub type Row = (u16, u32, u32);
/// What each grammar's `batch` gives.
pub type Batch<'s> = Box<dyn FnMut(Option<&mut Vec<Row>>) + 's>;

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
