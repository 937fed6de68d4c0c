//! What is a `Feeder`'s own. The random grammars check its tokens however its input is cut.

use lexer_core::stream::{Feeder, StreamError};
use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(streamable, skip " +", extras = usize)]
enum Token {
    #[regex("[a-z]+", |lex| lex.span().start)]
    Word(usize),
    #[token("<", |lex| lex.extras += 1, closer = ">")]
    Tag,
    #[token("\u{FEFF}")]
    Mark,
    #[token("#", |lex| { lex.extras += 1; lex.extras }, take = |_| Some(3))]
    Counted(usize),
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
fn a_callback_runs_once_however_its_token_is_cut() {
    let mut feeder = Feeder::new();
    assert_eq!(fed(&mut feeder, &[b"<", b"a", b"b", b"c", b">"]), Ok(vec![Some(Token::Tag)]));
    assert_eq!(*feeder.extras(), 1);
    let tokens = fed(&mut Feeder::new(), &[b"#a", b"bc#", b"d", b"ef"]);
    assert_eq!(tokens.unwrap(), [Token::Counted(1), Token::Counted(2)].map(Some));
}

#[test]
fn the_unread_bytes_are_those_after_the_last_token() {
    for (piece, unread) in [(&b"a <b\xC3"[..], &b"<b\xC3"[..]), (b"a #1", b"#1"), (b"a ", b"")] {
        let mut feeder = Feeder::<Token>::new();
        feeder.push(piece);
        assert!(feeder.next_token().unwrap().is_some() && feeder.next_token().unwrap().is_none());
        assert_eq!(feeder.into_unread(), unread);
    }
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
