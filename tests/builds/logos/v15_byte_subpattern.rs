//! Passes under the stand-in and the real logos 0.15 (and 0.13, 0.14; 0.12 with an `#[error]`).
//! A byte string in a subpattern leaves the source a `str`: only `parse_literal` sets the mode.

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(subpattern digit = b"[0-9]")]
enum Token {
    #[regex("(?&digit)+")]
    Number,
}

#[test]
fn it_lexes() {
    assert_eq!(Token::lexer("12").collect::<Vec<_>>(), [Ok(Token::Number)]);
}
