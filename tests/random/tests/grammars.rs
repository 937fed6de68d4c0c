//! The tests that the build script writes.

// Random rules hide each other, and no test reads a token's field.
#![allow(deprecated, dead_code, unused_imports, unused_mut)]
#![allow(
    clippy::invisible_characters,
    clippy::octal_escapes,
    clippy::unused_unit,
    clippy::useless_asref,
    clippy::map_identity
)]

use lexer_core::{Filter, LexError, Lexer};
use random_checks::spec::{Callback::*, Grammar, Output::*, Recovery::*, Role::*, Rule, Then::*};
use random_checks::{check, check_groups, peek, BackEnd, Subject};

/// What callbacks morph into.
#[derive(Lexer)]
#[lexer(extras = usize)]
enum Aside {
    #[regex("(?s)[a-c]+|.")]
    Any,
}

#[derive(Lexer)]
#[lexer(extras = usize, utf8 = false)]
enum AsideBytes {
    #[regex("(?s-u)[a-c]+|.")]
    Any,
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
