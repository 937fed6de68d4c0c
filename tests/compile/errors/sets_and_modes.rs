#![deny(deprecated)]

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(modes(A, B), fallback(mode = A, then = begin(B)), fallback(mode = B, then = begin(A)))]
enum Circle {
    #[token("a", mode = *)]
    A,
}

#[derive(Lexer)]
#[lexer(modes(A, B), default_mode = C, matching = shortest, subpattern x = "ab")]
#[lexer(set ONE = (TWO), set TWO = (ONE), set THREE = (Nmae))]
enum Token {
    #[token("a", mode = A | B)]
    Name,
    #[token("b")]
    #[lexer(mode = A)]
    Misplaced,
    #[regex("[^(?&x)]")]
    Negated,
    #[regex(until = "(a{40})+b")]
    Unbounded,
    #[token("c", joins_lines = true)]
    Joined,
    #[token("d")]
    #[lexer(otherwise = Name)]
    NoNewline,
}

#[derive(Lexer)]
enum Nested<'s> {
    #[regex(r"([0-9]+(\.[0-9]+)?)(px|em)?")]
    Size(f32, Option<&'s str>),
}

#[derive(Lexer)]
#[lexer(non_exhaustive)]
enum NothingGenerated {
    #[token("a")]
    A,
}

fn main() {}
