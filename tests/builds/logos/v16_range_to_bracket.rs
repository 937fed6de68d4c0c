//! Passes under the stand-in and the real logos 0.16 (and 0.13 to 0.15; 0.12 with an `#[error]`).
//! A `[` that ends a range opens no nested class.

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(subpattern escape = r#"\\["\\n]"#)]
enum Token {
    #[regex(r#""([ !#-[\]-~]|(?&escape))*""#)]
    Text,
}

#[test]
fn it_lexes() {
    assert_eq!(Token::lexer(r#""a\"b""#).collect::<Vec<_>>(), [Ok(Token::Text)]);
}
