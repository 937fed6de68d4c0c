//! Look-ahead for parsers.

use lexer_core::{LexError, Lexer};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = usize, skip " ")]
enum Token {
    #[token("a", |lex| lex.extras += 1)]
    A,
    #[token("b")]
    B,
}

#[test]
fn peeking_runs_a_callback_once_and_rewinding_undoes_it() {
    let mut cursor = Token::lexer("a a b").cursor();
    let start = cursor.checkpoint();
    assert_eq!(cursor.peek_nth(2), Some(&(Ok(Token::B), 4..5)));
    assert_eq!(cursor.peek_nth(3), None);
    assert_eq!(cursor.next_if(|token| *token == Token::B), None);
    assert_eq!(cursor.next_if(|token| *token == Token::A), Some((Token::A, 0..1)));
    assert_eq!((cursor.span(), cursor.slice()), (0..1, "a"));
    assert_eq!((cursor.by_ref().count(), cursor.lexer().extras), (2, 2));
    cursor.rewind(start);
    assert_eq!((cursor.lexer().extras, cursor.count()), (0, 3));
}

#[test]
fn expect_says_what_came_instead_and_leaves_it() {
    let mut cursor = Token::lexer("b? ").cursor();
    let mut found = || {
        let error = cursor.expect(Token::A).unwrap_err();
        cursor.next();
        (error.found, error.span)
    };
    assert_eq!(found(), (Some(Ok("`b`")), 0..1));
    assert_eq!(found(), (Some(Err(LexError::Unexpected)), 1..2));
    assert_eq!(found(), (None, 3..3));
}
