//! `kinds`, and a cursor's words for them.

#![forbid(unsafe_code)]

use lexer_core::kinds::KindSet;
use lexer_core::{LexError, Lexer};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kinds, skip " +", set VALUE = (Int, Name))]
enum Token<'s> {
    #[token("+")]
    Plus,
    #[token(";")]
    Semi,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("(?<value>[0-9]+)")]
    Int { value: u8 },
    #[regex("#[a-z]*")]
    #[lexer(hidden)]
    Note,
}

use TokenKind::*;

#[test]
fn a_kind_is_a_variant_without_its_fields() {
    assert_eq!((Token::Name("a").kind(), Token::Int { value: 1 }.kind()), (Name, Int));
    assert_eq!(TokenKind::ALL, [Plus, Semi, Name, Int, Note]);
    assert_eq!(format!("{Plus} {Plus:?} {Name}"), "`+` Plus Name");
    assert_eq!((u16::from(Int), TokenKind::try_from(3)), (3, Ok(Int)));
    assert_eq!(TokenKind::try_from(5).unwrap_err().number, 5);
}

#[test]
fn sets_are_constants_and_iterate_in_the_enums_order() {
    const SIGNS: KindSet<TokenKind> = KindSet::of(&[Semi, Plus]);
    assert_eq!(SIGNS, Plus | Semi);
    assert_eq!(Vec::from_iter(TokenKind::VALUE | Plus), [Plus, Name, Int]);
    assert!(SIGNS.contains(Semi) && !SIGNS.contains(Name));
    assert_eq!(format!("{SIGNS:?}, {}", Semi | TokenKind::VALUE), "{Plus, Semi}, `;`, Name or Int");
}

#[test]
fn an_error_has_all_that_was_tried_since_the_last_token() {
    let mut cursor = Token::lexer("1 #a x ?").cursor();
    assert!(!cursor.at(Name));
    assert_eq!(cursor.eat(TokenKind::VALUE), Some((Token::Int { value: 1 }, 0..1)));
    assert!(cursor.eat(Semi).is_none());
    let error = cursor.require(Plus).unwrap_err();
    assert_eq!(error.to_string(), "expected `+` or `;`, found Name");
    assert_eq!((error.expected, error.found, error.span), (Plus | Semi, Some(Ok(Name)), 5..6));
    assert!(cursor.hidden().eq([(&Token::Note, 2..4)]));
    cursor.next();
    let error = cursor.require(Int).unwrap_err();
    assert_eq!((error.expected, error.found), (Int.into(), Some(Err(LexError::Unexpected))));
    cursor.next();
    let error = cursor.require(Int).unwrap_err();
    assert_eq!((error.found, error.span), (None, 8..8));
}

#[test]
fn skip_to_drops_tokens_and_errors() {
    let mut cursor = Token::lexer(" a ? #b 1 ; + #c").cursor();
    assert_eq!(cursor.skip_to(Semi), 1..9);
    assert_eq!(cursor.skip_to(Semi), 10..10);
    assert_eq!(cursor.skip_to(Int), 10..13);
    assert_eq!(cursor.next(), None);
}

#[test]
fn a_rewound_cursor_has_its_hidden_tokens_again() {
    let mut cursor = Token::lexer("#a x #b #c y").cursor();
    assert_eq!(cursor.peek_nth(1), Some(&(Ok(Token::Name("y")), 11..12)));
    let start = cursor.checkpoint();
    cursor.next();
    assert_eq!(cursor.hidden().len(), 2);
    cursor.rewind(start);
    assert!(cursor.hidden().eq([(&Token::Note, 0..2)]));
}
