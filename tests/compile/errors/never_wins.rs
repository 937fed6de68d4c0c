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

#[derive(Lexer)]
#[lexer(priority = order, skip("<", closer = ">"))]
enum Ordered {
    #[token("a")]
    First,
    #[token("a")]
    Second,
    #[token("<=")]
    AtMost,
}
