//! `tokens(..)`: several tokens from one match.

use lexer_core::edit::{Document, State};
use lexer_core::{LexError, Lexer, Reader};

use crate::support::transcript;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ", tokens(r"(?<Int>[0-9]+) *(?<Range>\.\.)(?<Int>[0-9]*)"))]
enum Token {
    #[regex("[0-9]+")]
    Int(u8),
    #[regex(r"[0-9]+\.[0-9]*")]
    Float,
    #[token(".")]
    Dot,
    Range,
}

#[test]
fn each_group_is_a_token_with_its_own_field() {
    let lex = |text| transcript(Token::lexer(text));
    assert_eq!(lex("1..2 1.2"), "Int(1)(1) Range(..) Int(2)(2) Float(1.2)");
    assert_eq!(lex("1  .."), "Int(1)(1) Range(..)");
    assert_eq!(lex("256..2"), "!Rejected(256) Range(..) Int(2)(2)");
}

#[test]
fn a_group_that_takes_no_part_gives_nothing() {
    let lex = grammar!([tokens("<(?<Slash>/)?(?<Name>[a-z]+)>|(?<Name>[A-Z])")] Slash, Name,);
    assert_eq!(lex("<a></b>C"), "Name(a) Slash(/) Name(b) Name(C)");
}

#[test]
fn it_takes_the_keys_of_a_skip_rule() {
    let lex = grammar!([
        modes(Code, Parameters), mode_depth = 1,
        tokens("(?<Keyword>def) (?<Name>[a-z]+)", followed_by = r"\(", mode = *, then = push(Parameters)),
        tokens("(?<Keyword><<)(?<tag>[A-Z])", closer = r"\k<tag>")
    ] Keyword, Name, #[token("(", mode = Parameters)] Open, #[token(")", mode = Parameters, then = pop)] Close,);
    assert_eq!(lex("def f()<<A a A"), "Keyword(def) Name(f) Open(() Close()) Keyword(<<)");
    assert_eq!(
        lex("def f(def g()"),
        "Keyword(def) Name(f) Open(() !TooDeep(def g) Open(() Close())"
    );
}

#[test]
fn each_part_bears_on_after_and_on_the_indentation() {
    let lex = grammar!([skip " +", tokens("(?<Key>[a-z]+):(?<Newline>\n) *(?<Key>[a-z]+)")]
        Key, #[token("=", after(Key))] Is,
        #[token("\n")] #[lexer(newline)] Newline, #[lexer(indent)] In, #[lexer(dedent)] Out,);
    assert_eq!(lex("a:\n  b="), "Key(a) Newline(\n) In() Key(b) Is(=) Newline() Out()");
}

#[test]
fn a_state_from_the_middle_of_a_match_has_the_rest_of_it() {
    let mut lexer = Token::lexer("1..2");
    lexer.next();
    let state = lexer.save_state();
    assert_ne!(state, State::default());
    assert_eq!(transcript(Lexer::<Token>::resume("1..2", 1, &state)), "Range(..) Int(2)(2)");
    // A source that the parts do not fit is lexed anew.
    assert_eq!(transcript(Lexer::<Token>::resume("1.é", 1, &state)), "Dot(.) !Unexpected(é)");
}

#[test]
fn a_cursor_can_go_back_into_a_match() {
    let mut cursor = Token::lexer("1..2").cursor();
    cursor.next();
    cursor.peek_nth(2);
    cursor.unpeek();
    assert!(!cursor.split(1));
    assert!(cursor.eq([(Ok(Token::Range), 1..3), (Ok(Token::Int(2)), 3..4)]));
}

#[test]
fn a_lexer_that_is_moved_into_a_part_reads_on_from_there() {
    let mut lexer = Token::lexer("1..2");
    lexer.next();
    lexer.bump(1);
    assert_eq!(transcript(lexer), "Dot(.) Int(2)(2)");
}

#[test]
fn a_stream_and_a_document_give_the_same() {
    let text = "1..2 ".repeat(40);
    let expected: Vec<Result<Token, LexError>> = Token::lexer(&text).collect();
    let mut reader = Reader::<Token, _>::new(text.as_bytes());
    let read = std::iter::from_fn(|| reader.next_token().unwrap().map(|(token, _)| token));
    assert_eq!(Vec::from_iter(read), expected);

    let mut document = Document::<Token>::new(text.as_str());
    let edited = format!("{}{}", &text[..52], &text[53..]);
    document.edit(edited.as_str(), 52..53, 0).unwrap();
    assert_eq!(document.len(), Token::lexer(&edited).count());
}
