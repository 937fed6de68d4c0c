//! Passes under the stand-in and the real logos 0.16 (and 0.13 to 0.15; 0.12 with an `#[error]`).
//! Every lifetime in `type S = ..` becomes the source's (parser/type_params.rs, `replace_lifetimes`).

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(type S = &'a str)]
enum Token<S> {
    #[regex("[a-z]+")]
    Word(S),
}

#[test]
fn it_lexes() {
    assert_eq!(Token::lexer("a").collect::<Vec<_>>(), [Ok(Token::Word("a"))]);
}
