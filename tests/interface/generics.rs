//! Enums with lifetimes, type parameters and bounds.

use std::borrow::Cow;
use std::str::FromStr;

use lexer_core::{Lex, Lexer};

#[test]
fn a_type_parameter_is_fixed_or_stays_generic() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type S = &str)]
    enum Token<S, N, const BASE: usize>
    where
        N: FromStr,
    {
        #[regex("[a-z]+")]
        Name(S),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
        #[token("?", |_| BASE)]
        Base(usize),
    }
    let tokens: Result<Vec<_>, _> = Token::<_, u8, 3>::lexer("a1?").collect();
    assert_eq!(tokens.unwrap(), [Token::Name("a"), Token::Number(1), Token::Base(3)]);
}

#[test]
fn one_of_several_lifetimes_is_the_sources() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'text, extras = &'table [&'table str])]
    enum Token<'table, 'text> {
        #[regex("[0-9]", |lex| lex.extras.get(lex.slice().parse::<usize>().ok()?).copied())]
        Entry(&'table str),
        #[regex("[a-z]+", |lex| Cow::Borrowed(lex.slice()))]
        Word(Cow<'text, str>),
    }
    let tokens: Vec<_> = Token::lexer_with_extras("0a1", &["zero"]).map(Result::ok).collect();
    assert_eq!(tokens, [Some(Token::Entry("zero")), Some(Token::Word("a".into())), None]);
}

#[test]
fn extras_may_borrow_from_the_source() {
    #[derive(Lexer)]
    #[lexer(extras = Vec<&'s str>, skip("#[a-z]*", |lex| lex.extras.push(lex.slice())))]
    enum Token {}

    let mut lexer = Token::lexer("#a#b");
    assert!(lexer.next().is_none());
    assert_eq!(lexer.extras, ["#a", "#b"]);
}

#[test]
fn names_come_from_the_attribute_the_text_or_the_variant() {
    #[derive(Lexer)]
    #[lexer(display)]
    enum Token<'s> {
        #[token("\n")]
        Newline,
        #[regex("[a-z]+")]
        #[lexer(name = "identifier")]
        Name(#[allow(dead_code)] &'s str),
        #[regex("[0-9]")]
        Digit,
    }
    let names: Vec<_> = Token::lexer("\na1").map(|token| token.unwrap().name()).collect();
    assert_eq!(names, ["`\\n`", "identifier", "Digit"]);
    assert_eq!(format!("{:>6}", Token::Digit), " Digit");
}
