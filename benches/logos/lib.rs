//! A module for each grammar, as `translate.rs` writes them.

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
