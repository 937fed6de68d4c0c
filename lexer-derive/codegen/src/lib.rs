//! From a token enum to the code of its lexer. It is a library so that cargo can start on it early,
//! and the fuzzer can link it. Nothing here is stable: depend on `lexer-core`.

#![forbid(unsafe_code)]
#![doc(hidden)]

// Data flows from `spec` through the stages of `lexer-automata` to `emit`.
mod emit;
mod expand;
mod invocation;
mod spec;

pub use expand::derive;
pub use spec::Flavor;
