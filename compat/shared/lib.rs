//! The code that the stand-ins for logos have in common, as one macro for each module.
//!
//! Each stand-in needs types of its own, so these cannot be plain items. Nor can they be files that all
//! include, since `cargo vendor` copies each package apart.

#![no_std]
// `crate` in these macros means the stand-in that expands them.
#![allow(clippy::crate_in_macro_def)]

mod before_16;
mod error_variant;
mod from_16;
mod internal;
mod lexer;
mod results;
mod root;
mod source;
mod source_by_lifetime;
mod source_by_reference;
