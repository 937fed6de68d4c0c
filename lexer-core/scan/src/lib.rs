//! The lower layers of `lexer-core`'s runtime, which find matches and know no tokens. A crate must wait
//! for the macros that it re-exports, so these layers stand apart and compile beside them. Nothing here is
//! stable but what `lexer-core` re-exports: depend on that crate.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(any(feature = "alloc", feature = "__hosted"))]
extern crate alloc;
#[cfg(any(feature = "__hosted", test))]
extern crate std;

// The layers, each of which uses only those before it: text, machine, scan.
#[doc(hidden)]
pub mod machine;
#[doc(hidden)]
pub mod scan;
#[doc(hidden)]
pub mod text;
