//! A module for each grammar, as `translate.rs` writes them.

#![allow(clippy::duplicated_attributes)] // Each greedy skip needs its own flag.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
