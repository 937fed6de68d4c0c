//! The tests that the build script writes.

// Random rules hide each other, and no test reads a token's field.
#![allow(deprecated, dead_code, unused_imports, clippy::invisible_characters)]

use lexer_core::{Filter, Lexer};
use random_grammars::check;
use random_grammars::spec::{Callback::*, Grammar, Output::*, Recovery::*, Rule, Then::*};

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
