//! Start conditions.

use lexer_core::{LexError, Lexer};

#[test]
fn skips_and_errors_after_a_switch_are_no_part_of_the_next_token() {
    let lex = grammar!([modes(Outer, Inner), skip(" +", mode = Inner)]
        #[token("<", then = begin(Inner))] Open,
        #[token(">", mode = Inner, then = begin(Outer))] Close,
        #[regex("[a-z]+", mode(Outer, Inner))] Word,
    );
    assert_eq!(lex("<  a> b"), "Open(<) Word(a) Close(>) !Unexpected( ) Word(b)");
    assert_eq!(lex("<?a"), "Open(<) !Unexpected(?) Word(a)");
}

#[test]
fn the_stack_has_a_bottom_and_a_top() {
    let lex = grammar!([modes(Only), mode_depth = 2]
        #[token("(", then = push(Only))] Open,
        #[token(")", then = pop)] Close,
    );
    assert_eq!(lex(")()"), "Close()) Open(() Close())");
    assert_eq!(lex("((())"), "Open(() Open(() !TooDeep(() Close()) Close())");
    assert_eq!(lex("(("), "Open(() Open(() !Incomplete()");
}

#[test]
fn callbacks_and_parsers_switch_modes_too() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Words, Letters), mode_depth = 1)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[a-z]", |lex| lex.pop_mode(), mode = Letters)]
        Letter,
    }
    let text = "a".repeat(200);
    let mut lexer = Token::lexer(&text);
    lexer.push_mode(TokenMode::Letters);
    lexer.push_mode(TokenMode::Words);
    let tokens: Vec<_> = lexer.spanned().collect();
    let expected =
        [(Err(LexError::TooDeep), 0..0), (Ok(Token::Letter), 0..1), (Ok(Token::Word), 1..200)];
    assert_eq!(tokens, expected);
}
