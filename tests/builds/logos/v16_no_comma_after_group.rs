//! Passes under the stand-in and the real logos 0.16 (and 0.13 to 0.15; 0.12 with an `#[error]`).
//! logos refuses a comma after `ignore(..)`, so a key after it can only be written so (parser/nested.rs, `parse_group`).

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
enum Token {
    #[token("if", ignore(case) priority = 9)]
    If,
}

#[test]
fn it_lexes() {
    assert_eq!(Token::lexer("IF").collect::<Vec<_>>(), [Ok(Token::If)]);
}
