//! A short way to write a grammar and the tokens expected of it.

use std::fmt::Debug;

use lexer_core::{Lex, Lexer};

/// Each token as `Kind(text)` and each error as `!Kind(text)`, with blanks between.
pub fn transcript<'s, T: Lex<'s, Source = str> + Debug>(mut lexer: Lexer<'s, T>) -> String {
    let mut items = Vec::new();
    while let Some(token) = lexer.next() {
        items.push(match token {
            Ok(token) => format!("{token:?}({})", lexer.slice()),
            Err(error) => format!("!{error:?}({})", lexer.slice()),
        });
    }
    items.join(" ")
}

/// A function from a text to its [`transcript`], on which all back ends must agree.
macro_rules! grammar {
    ([$($options:tt)*] $($variants:tt)*) => {{
        #[derive(lexer_core::Lexer, Debug)]
        #[lexer($($options)*)]
        enum Direct { $($variants)* }

        #[derive(lexer_core::Lexer, Debug)]
        #[lexer(backend = table, $($options)*)]
        enum Table { $($variants)* }

        #[derive(lexer_core::Lexer, Debug)]
        #[lexer(backend = lazy, $($options)*)]
        enum Lazy { $($variants)* }

        |text: &str| {
            let direct = crate::support::transcript(Direct::lexer(text));
            assert!(direct == crate::support::transcript(Table::lexer(text)), "back ends differ");
            assert!(direct == crate::support::transcript(Lazy::lexer(text)), "the lazy one differs");
            direct
        }
    }};
}
