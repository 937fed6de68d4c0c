#![deny(deprecated)]

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(export_dir = "/dev/null/pictures")]
enum Token {
    #[token("a")]
    A,
}

fn main() {}
