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

#[test]
fn a_fallback_changes_the_mode_where_nothing_matches() {
    let lex = grammar!([modes(Text, Code, Path), default_mode = Code, fallback(mode = Path, then = pop),
            fallback(mode = Text, then = begin(Code))]
        #[regex("[A-Z]+", mode = Text)] Text, #[token("$", then = push(Path))] Dollar,
        #[regex("[a-z]")] Name, #[regex("[.][a-z]", mode = Path)] Member,);
    assert_eq!(lex("AB$.a.bc$"), "Text(AB) Dollar($) Member(.a) Member(.b) Name(c) Dollar($)");
}

#[test]
fn streams_and_documents_start_in_a_given_mode() {
    #[derive(lexer_core::Lexer, Debug, PartialEq)]
    #[lexer(modes(First, Second))]
    enum Two {
        #[token("a")]
        InFirst,
        #[token("a", mode = Second)]
        InSecond,
    }
    let expected = Some((Ok(Two::InSecond), 0..1));
    let mut reader = lexer_core::Reader::<Two, _>::new(&b"a"[..]).with_mode(TwoMode::Second);
    assert_eq!(reader.next_token().unwrap(), expected);
    let mut feeder = lexer_core::stream::Feeder::<Two>::new().with_mode(TwoMode::Second);
    feeder.push(b"a");
    assert_eq!(feeder.next_token().unwrap(), expected);
    let mut document = lexer_core::edit::Document::<Two>::with_mode("a", TwoMode::Second);
    document.edit("aa", 0..0, 1).unwrap();
    assert!(document.iter().map(|(token, _)| token).eq([Ok(&Two::InSecond); 2]));
}

#[test]
fn each_mode_cuts_the_text_into_its_own_words() {
    let lex = grammar!([modes(Wide, Narrow), skip(" +", mode = *)]
        #[regex("[a-z-]+", then = begin(Narrow))] Name,
        #[regex("[a-z]+", mode = Narrow)] Word,
        #[token("-", mode = Narrow)] Minus,
    );
    assert_eq!(lex("ab-cd ab-cd "), "Name(ab-cd) Word(ab) Minus(-) Word(cd)");
}
