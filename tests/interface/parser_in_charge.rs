//! `unpeek`, `split`, short lists, and the lexer's errors under a cursor.

use lexer_core::kinds::KindSet;
use lexer_core::stream::Feeder;
use lexer_core::{Lexer, Reader};

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(streamable, kinds, extras = usize, modes(Code, Operand, Text), skip(" ", |lex| lex.extras += 1, mode(Code, Operand)))]
#[lexer(set(SHIFT = (Shift, ShiftAssign), name = "a shift"))]
#[lexer(set(BINARY = (SHIFT, Greater, AtLeast, Slash), name = "an operator"))]
enum Token {
    #[regex("[a-z]+", mode(Code, Text))]
    Name,
    #[token(">")]
    Greater,
    #[token(">=")]
    AtLeast,
    #[token(">>")]
    Shift,
    #[token(">>=")]
    ShiftAssign,
    #[token("/")]
    Slash,
    #[regex("/[a-z]+/", mode = Operand, then = begin(Code))]
    Regex,
    #[token("#")]
    #[lexer(hidden)]
    Comment,
    #[token("I")]
    #[lexer(name = "a type")]
    Int,
    #[token("F")]
    #[lexer(name = "a type")]
    Float,
    #[regex("'[a-z]*'")]
    #[lexer(name = "a string")]
    String,
    #[token("\"", then = push(Text))]
    #[token("\"", mode = Text, then = pop)]
    Quote,
    #[token("{", mode = *, then = push(Code))]
    Open,
    #[token("}", then = pop)]
    Close,
}

#[test]
fn after_unpeek_a_change_of_mode_counts() {
    let mut cursor = Token::lexer("x /a/ \"").cursor();
    cursor.next();
    assert!(cursor.at(TokenKind::Slash) && cursor.peek_nth(9).is_none());
    let checkpoint = cursor.checkpoint();
    cursor.next();
    cursor.rewind(checkpoint);
    cursor.unpeek();
    assert_eq!((cursor.lexer().span(), cursor.lexer().mode()), (0..1, TokenMode::Code));
    cursor.lexer_mut().begin(TokenMode::Operand);
    assert_eq!(cursor.next(), Some((Ok(Token::Regex), 2..5)));
}

#[test]
fn split_cuts_the_next_token_however_far_the_cursor_has_looked() {
    let mut cursor = Token::lexer(" #>> >>").cursor();
    cursor.peek_nth(1);
    assert!(cursor.split(1));
    assert_eq!(cursor.hidden().len(), 1);
    assert_eq!(cursor.lexer().extras, 1, "only the blank before the token counts");
    assert!(cursor.eq([
        (Ok(Token::Greater), 2..3),
        (Ok(Token::Greater), 3..4),
        (Ok(Token::Shift), 5..7)
    ]));
}

#[test]
fn a_split_that_fails_changes_nothing() {
    let mut cursor = Token::lexer("'ab' \"x").cursor();
    cursor.peek_nth(2);
    assert_eq!([0, 1, 3, 5].map(|n| cursor.split(n)), [false; 4]);
    assert_eq!((cursor.lexer().span(), cursor.lexer().mode()), (6..7, TokenMode::Text));
    assert!(cursor.eq(Token::lexer("'ab' \"x").spanned()));
}

#[test]
fn unpeek_and_split_put_the_extras_back() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize, skip("\n", |lex| lex.extras += 1))]
    enum Lines {
        #[regex(">+", |lex| { lex.extras += 10; lex.extras })]
        Signs(usize),
    }
    let mut cursor = Lines::lexer("\n>>\n>").cursor();
    cursor.peek_nth(1);
    cursor.unpeek();
    assert_eq!(cursor.lexer().extras, 0);
    cursor.peek_nth(1);
    assert!(cursor.split(1));
    assert!(cursor.map(|(token, _)| token.unwrap()).eq([11, 21, 32].map(Lines::Signs)));
}

fn message(kinds: KindSet<TokenKind>) -> String {
    Token::lexer("x").cursor().require(kinds).unwrap_err().to_string()
}

#[test]
fn a_named_set_stands_for_its_kinds_and_no_name_is_said_twice() {
    let types = TokenKind::Int | TokenKind::Float;
    assert_eq!(message(TokenKind::BINARY | types), "expected an operator or a type, found Name");
    assert_eq!(
        message(TokenKind::BINARY - TokenKind::AtLeast),
        "expected `>`, a shift or `/`, found Name"
    );
    assert_eq!(
        message(TokenKind::BINARY & (types | TokenKind::Shift)),
        "expected `>>`, found Name"
    );
    assert_eq!(message(KindSet::EMPTY), "did not expect Name");
}

#[test]
fn texts_are_listed_after_kinds_until_a_token_is_taken() {
    let mut cursor = Token::lexer("let x").cursor();
    assert!(!cursor.at_text("var") && !cursor.is_at(TokenKind::Int) && !cursor.at_text("/"));
    let error = cursor.require(TokenKind::Slash).unwrap_err();
    assert_eq!(error.to_string(), "expected `/` or `var`, found Name");
    assert_eq!(cursor.eat_text("let"), Some((Token::Name, 0..3)));
    assert_eq!(cursor.expected().to_string(), "did not expect Name");
}

#[test]
fn the_lexers_diagnostic_outlives_looking_further() {
    let mut cursor = Token::lexer("x 'ab\n?").cursor();
    cursor.peek_nth(3);
    assert!(cursor.diagnostic().is_none());
    cursor.next();
    let sentence = cursor.diagnostic().unwrap().to_string();
    assert!(sentence.starts_with("unterminated string `'ab` that begins at byte 2"), "{sentence}");
    assert_eq!(cursor.require(TokenKind::Name).unwrap_err().to_string(), sentence);
    assert_eq!(cursor.expect(Token::Name).unwrap_err().to_string(), sentence);
}

#[test]
fn an_unclosed_mode_names_its_opener_under_each_consumer() {
    for (text, opener) in [("a \"b", 2), ("{ \"a{x}b", 2), ("{}{\"{{{{}}}}", 2)] {
        let (expected, end) = (Some(opener..opener + 1), text.len());
        let mut lexer = Token::lexer(text);
        lexer.find(Result::is_err);
        let diagnostic = lexer.diagnostic().unwrap();
        assert_eq!((diagnostic.opener(), diagnostic.span()), (expected.clone(), end..end));
        assert!(diagnostic.to_string().contains(&format!("opens at byte {opener}")));

        assert_eq!(
            Token::lexer(text).collect_tokens().diagnostic(0, text).unwrap().opener(),
            expected
        );

        let mut cursor = Token::lexer(text).cursor();
        while cursor.next_if(|_| true).is_some() {}
        assert_eq!(cursor.diagnostic().unwrap().opener(), expected);
    }
    let mut feeder = Feeder::<Token>::new();
    for piece in ["a ".repeat(50), "\"".into(), "{b}".repeat(50), "{c}".repeat(50)] {
        feeder.push(piece.as_bytes());
        while feeder.next_token().unwrap().is_some() {}
    }
    feeder.finish();
    assert!(feeder.next_token().unwrap().unwrap().0.is_err());
    assert_eq!(feeder.diagnostic().unwrap().opener(), Some(100..101));
}

#[test]
fn a_reader_lends_its_stream_between_tokens() {
    let mut reader = Reader::<Token, _>::new(std::io::Cursor::new("a b"));
    assert_eq!(reader.get_ref().position(), 0);
    assert_eq!(reader.next_token().unwrap(), Some((Ok(Token::Name), 0..1)));
    assert_eq!((reader.get_ref().position(), reader.get_mut().position()), (3, 3));
    assert_eq!(reader.next_token().unwrap(), Some((Ok(Token::Name), 2..3)));
    reader.get_ref();
    assert_eq!(reader.into_inner().into_inner().1.position(), 3);
}
