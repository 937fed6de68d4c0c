//! What is a `Feeder`'s own. The random grammars check its tokens however its input is cut.

use lexer_core::stream::{Feeder, StreamError};
use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", extras = usize)]
enum Token {
    #[regex("[a-z]+", |lex| lex.stream_span().start)]
    Word(u64),
    #[token("<", |lex| { lex.extras += 1; lex.bump_past(">") })]
    Tag,
    #[token("\u{FEFF}")]
    Mark,
    #[token("?", |lex| lex.clone().next().is_some_and(|next| next == Ok(Token::Tag)))]
    BeforeTag,
}

fn fed(feeder: &mut Feeder<Token>, pieces: &[&[u8]]) -> Result<Vec<Option<Token>>, StreamError> {
    let mut tokens = Vec::new();
    for piece in pieces.iter().map(Some).chain([None]) {
        match piece {
            Some(piece) => feeder.push(piece),
            None => feeder.finish(),
        }
        while let Some((token, _)) = feeder.next_token()? {
            tokens.push(token.ok());
        }
    }
    Ok(tokens)
}

#[test]
fn a_callback_knows_its_place_in_the_stream() {
    let blanks = [b' '; 1000];
    let tokens = fed(&mut Feeder::new(), &[&blanks, b"a", b"b\xEF", b"\xBB", b"\xBF", b"c"]);
    assert_eq!(tokens.unwrap(), [Token::Word(1000), Token::Mark, Token::Word(1005)].map(Some));
}

#[test]
fn a_callback_runs_again_only_when_its_delimiter_has_come() {
    let mut feeder = Feeder::new();
    assert_eq!(fed(&mut feeder, &[b"<", b"a", b"b", b"c", b">"]), Ok(vec![Some(Token::Tag)]));
    assert_eq!(*feeder.extras(), 2);
}

#[test]
fn a_clone_that_lacks_input_holds_the_token_back() {
    let tokens = fed(&mut Feeder::new(), &[b"?", b"<", b">"]);
    assert_eq!(tokens.unwrap(), [Token::BeforeTag, Token::Tag].map(Some));
}

#[test]
fn bad_input_is_named() {
    let failure = |pieces| fed(&mut Feeder::new().with_limit(4), pieces).unwrap_err().to_string();
    assert!(failure(&[b"a \xC3", b"x"]).ends_with("not valid UTF-8 at byte 2"));
    assert!(failure(&[b"a \xC3"]).ends_with("not valid UTF-8 at byte 2"));
    assert!(failure(&[b"\xFF", b"\xFE"]).contains("UTF-16"));
    assert!(failure(&[b"a <12", b"34"])
        .starts_with("the token at byte 2 needs more than the limit of 4"));
}

#[test]
fn a_token_with_groups_and_an_anchor_comes_once_it_is_decided() {
    #[derive(lexer_core::Lexer, Debug, PartialEq)]
    enum Request {
        #[regex(r"([A-Z]+)\b *(.*)\n")]
        Command(String, String),
    }
    let mut feeder = lexer_core::stream::Feeder::<Request>::new();
    feeder.push(b"GET x\n");
    let command = Request::Command("GET".into(), "x".into());
    assert_eq!(feeder.next_token().unwrap(), Some((Ok(command), 0..6)));
}
