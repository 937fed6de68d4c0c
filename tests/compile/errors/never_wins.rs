#![deny(deprecated)]

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(priority = order)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("if")]
    If,
}

fn main() {}
