//! Passes under the stand-in and the real logos 0.15 (and 0.13, 0.14).
//! Before 0.16 `lex` returns nothing.

use logos::Logos;

#[derive(Debug, PartialEq)]
struct Byte;

impl<'s> Logos<'s> for Byte {
    type Extras = ();
    type Source = [u8];
    type Error = ();

    fn lex(lexer: &mut logos::Lexer<'s, Self>) {
        use logos::internal::LexerInternal;
        if lexer.remainder().is_empty() {
            return lexer.end();
        }
        lexer.bump(1);
        lexer.set(Ok(Byte));
    }
}

#[test]
fn it_lexes() {
    assert_eq!(Byte::lexer(b"ab").count(), 2);
}
