//! Passes under the stand-in and the real logos 0.15 (and 0.14).
//! `source = str` outranks byte strings.

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(source = str)]
enum Token {
    #[regex(br#""[^"]*""#)]
    Text,
}

#[test]
fn it_lexes() {
    assert_eq!(Token::lexer("\"é\"").collect::<Vec<_>>(), [Ok(Token::Text)]);
}
