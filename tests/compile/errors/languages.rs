#![deny(deprecated)]

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(modes(A: B, B: A))]
enum Before {
    #[regex("(?<=, *)a")]
    Behind,
    #[token("b", "c")]
    Two,
    #[token("d", after(Behnd))]
    After,
}

#[derive(Lexer)]
enum Unbounded {
    #[token("e", preceded_by = ",.*")]
    E,
}

#[derive(Lexer)]
enum Lines {
    #[lexer(newline)]
    Newline,
    #[token(" ")]
    #[lexer(indent)]
    Indent,
}

#[derive(Lexer)]
#[lexer(modes(Used, Idle))]
enum Modes {
    #[token("a")]
    A,
}

// The tests' package is four folders down from the checkout.
#[derive(Lexer)]
#[lexer(include = "../../../../tests/compile/errors/subpatterns.txt")]
enum Included {
    #[regex("(?&broken)|(?&unread)")]
    A,
}

fn main() {}
