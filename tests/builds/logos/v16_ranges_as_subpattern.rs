//! Passes under the stand-in and the real logos 0.16 (and 0.13 to 0.15; 0.12 with an `#[error]`).
//! A subpattern is pasted as text, so a list of ranges works in a class. (The class also gains `(?u:)`.)

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(subpattern letters = "a-zA-Z")]
enum Token {
    #[regex("[(?&letters)_]+")]
    Name,
}

#[test]
fn it_lexes() {
    assert_eq!(Token::lexer("a_B").collect::<Vec<_>>(), [Ok(Token::Name)]);
}
