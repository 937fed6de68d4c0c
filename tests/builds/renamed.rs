//! What `scripts/check-builds` runs with the crate renamed to `logos`.

#![forbid(unsafe_code)]

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(skip " +")]
enum Token<'s> {
    #[token("let")]
    Let,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Int(u8),
}

fn main() {
    let tokens: Vec<_> = Token::lexer("let lets 1 256").collect();
    assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Name("lets")), Ok(Token::Int(1)), Err(())]);
}
