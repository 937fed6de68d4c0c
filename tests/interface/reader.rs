//! What a stream adds to lexing. The random grammars check its tokens however reads are cut.

use std::fmt::Debug;
use std::io::{self, ErrorKind, Read};

use lexer_core::{Filter, Lexer, Reader, Streamable};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(streamable, skip " +", extras = usize)]
enum Token<'s> {
    #[regex(r"\w+")]
    Word(&'s str),
    #[token("(", |lex| lex.extras += 1, closer = r"\)", nested = r"\(")]
    Group,
}

/// Gives each piece as one read.
struct Script(Vec<Result<&'static [u8], ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.is_empty() {
            return Ok(0);
        }
        self.0.remove(0)?.read(buffer)
    }
}

fn first_failure(reader: &mut Reader<Token, impl Read>) -> io::Error {
    loop {
        match reader.next_token() {
            Ok(token) => assert!(token.is_some(), "the stream ended well"),
            Err(error) => return error,
        }
    }
}

#[test]
fn lexing_resumes_after_a_failed_read() {
    let reads =
        vec![Ok(&b"a\xC3"[..]), Err(ErrorKind::Interrupted), Err(ErrorKind::TimedOut), Ok(b"\xA9")];
    let mut reader = Reader::<Token, _>::new(Script(reads));
    assert_eq!(reader.next_token().unwrap_err().kind(), ErrorKind::TimedOut);
    assert_eq!(reader.next_token().unwrap(), Some((Ok(Token::Word("aé")), 0..3)));
    assert_eq!(reader.next_token().unwrap(), None);
}

#[test]
fn a_certain_token_does_not_wait_for_more_input() {
    let mut reader = Reader::<Token, _>::new(Script(vec![Ok(b"a "), Err(ErrorKind::Other)]));
    assert_eq!(reader.next_token().unwrap(), Some((Ok(Token::Word("a")), 0..1)));
}

#[test]
fn a_callback_runs_once_when_its_token_has_come() {
    let mut reader = Reader::<Token, _>::new(Script(vec![Ok(b" (("), Ok(b")"), Ok(b")a")]));
    assert_eq!(reader.next_token().unwrap(), Some((Ok(Token::Group), 1..5)));
    assert_eq!((reader.slice(), *reader.extras()), ("(())", 1));
}

#[test]
fn a_bad_encoding_is_named() {
    for (bytes, words) in [
        (&b"one tw\xFFo"[..], "not valid UTF-8 at byte 6"),
        (b"a \xE2\x82", "not valid UTF-8 at byte 2"),
        (b"\xFF\xFEa\0", "UTF-16"),
        (b"\xFE\xFF\0a", "UTF-16"),
    ] {
        for size in [1, 100] {
            let mut reader = Reader::new(Script(bytes.chunks(size).map(Ok).collect()));
            let error = first_failure(&mut reader);
            assert!(
                error.kind() == ErrorKind::InvalidData && error.to_string().contains(words),
                "{error}"
            );
        }
    }
}

#[test]
fn the_limit_holds_for_one_token_not_for_the_stream() {
    let short_words = "word ".repeat(1000);
    for (start, endless) in [("", b'a'), ("(", b' ')] {
        let read = short_words.as_bytes().chain(start.as_bytes()).chain(io::repeat(endless));
        let message = first_failure(&mut Reader::new(read).with_limit(100)).to_string();
        assert!(message.contains("byte 5000") && message.contains("100 bytes"), "{message}");
    }
}

#[test]
fn a_diagnostic_counts_from_the_start_of_the_stream() {
    let mut reader = Reader::<Token, _>::new(io::repeat(b' ').take(200_000).chain(&b"?"[..]));
    assert!(reader.next_token().unwrap().unwrap().0.is_err());
    assert_eq!(reader.diagnostic().unwrap().span(), 200_000..200_001);
}

#[test]
fn a_head_is_not_chosen_before_its_own_tests_can_be_made() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Split {
        #[regex("a +?", followed_by = ".| *", not_followed_by = "b")]
        Head,
    }

    assert_eq!(Split::lexer("a  b").spanned().next(), Some((Ok(Split::Head), 0..2)));
    let mut reader = Reader::<Split, _>::new(Script(vec![Ok(b"a  "), Ok(b"b")]));
    assert_eq!(reader.next_token().unwrap(), Some((Ok(Split::Head), 0..2)));
}

/// Each item as `Token start..end`, and the kind of each failed read.
fn outline<T>(reads: Vec<Result<&'static [u8], ErrorKind>>) -> String
where
    T: for<'b> Streamable<StreamExtras = (), StreamError: Debug, Token<'b>: Debug>,
{
    let (mut reader, mut items) = (Reader::<T, _>::new(Script(reads)), Vec::new());
    loop {
        items.push(match reader.next_token() {
            Ok(Some((token, span))) => format!("{token:?} {span:?}"),
            Ok(None) => return items.join(", "),
            Err(error) => format!("{:?}", error.kind()),
        });
    }
}

#[test]
fn a_good_token_has_no_diagnostic() {
    let mut reader = Reader::<Token, _>::new(Script(vec![Ok(b"one "), Ok(b"? "), Ok(b"good ")]));
    for is_good in [true, false, true] {
        assert_eq!(reader.next_token().unwrap().unwrap().0.is_ok(), is_good);
        assert_eq!(reader.diagnostic().is_none(), is_good);
    }
}

#[test]
fn lexing_goes_on_after_bytes_that_are_not_utf8() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex(r"\w+")]
        Word,
        #[lexer(end)]
        End,
    }
    for (bytes, expected) in [
        (&b"one two\xFF"[..], "Ok(Word) 0..3, Ok(Word) 4..7, InvalidData, Ok(End) 8..8"),
        (b"a\xE2\x82\xFF\x80\xC3\xA9", "Ok(Word) 0..1, InvalidData, Ok(Word) 5..7, Ok(End) 7..7"),
        (b"\x80 \x80a\xC3", "InvalidData, InvalidData, Ok(Word) 3..4, InvalidData, Ok(End) 5..5"),
    ] {
        for size in [1, 2, 100] {
            assert_eq!(outline::<Token>(bytes.chunks(size).map(Ok).collect()), expected);
        }
    }
}

#[test]
fn a_position_is_counted_through_text_that_is_gone() {
    let text = format!("\u{FEFF}a{}\ré {}\n", " ".repeat(70_000), "b\r\n".repeat(30_000));
    let bytes = [text.as_bytes(), b" \xFF z"].concat();
    let (mut reader, mut positions) = (Reader::<Token, _>::new(&bytes[..]), Vec::new());
    while reader.next_token().is_ok() {
        positions.push(reader.position());
    }
    assert!(Token::lexer(&text).located().map(|(.., place)| place.start).eq(positions));
    assert_eq!(reader.position().to_string(), "30003:2");
    assert_eq!(reader.next_token().unwrap().unwrap().0, Ok(Token::Word("z")));
    assert_eq!(reader.position().to_string(), "30003:4");
}

#[test]
fn the_inner_reader_starts_with_what_was_not_lexed() {
    let mut reader = Reader::<Token, _>::new(Script(vec![Ok(b"head \xFF\xC3"), Ok(b"tail")]));
    reader.next_token().unwrap();
    let mut rest = Vec::new();
    reader.into_inner().read_to_end(&mut rest).unwrap();
    assert_eq!(rest, b" \xFF\xC3tail");
}

#[test]
fn a_change_of_mode_between_tokens_counts_for_a_match_that_is_waiting() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Head, Body), mode_depth = 1)]
    enum Token {
        #[regex("[a-z]+;")]
        Field,
        #[regex("[a-z]", mode = Body)]
        Letter,
    }
    let mut reader =
        Reader::<Token, _>::new(Script(vec![Ok(b"ab"), Err(ErrorKind::WouldBlock), Ok(b";")]));
    assert!(reader.next_token().is_err());
    reader.push_mode(TokenMode::Body);
    assert_eq!(reader.next_token().unwrap(), Some((Ok(Token::Letter), 0..1)));
    reader.push_mode(TokenMode::Head);
    assert_eq!(reader.next_token().unwrap(), Some((Err(lexer_core::LexError::TooDeep), 1..1)));
    reader.pop_mode();
    assert_eq!(reader.next_token().unwrap(), Some((Ok(Token::Field), 1..3)));
    reader.begin(TokenMode::Body);
    assert_eq!(reader.mode(), TokenMode::Body);
}

#[test]
fn a_finished_token_needs_no_further_read() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("<!--", closer = "-->")]
        Comment,
    }
    let reads = vec![Ok(&b"<!-- a long comment "[..]), Ok(b"-->"), Err(ErrorKind::InvalidData)];
    assert_eq!(outline::<Token>(reads), "Ok(Comment) 0..23, InvalidData");
}

#[test]
fn filtered_matches_take_no_room() {
    #[derive(Lexer, Debug)]
    #[lexer(streamable)]
    enum Token<'s> {
        #[regex(".*\n", |lex| if lex.span().len() > 5 { Filter::Emit(lex.slice()) } else { Filter::Skip })]
        Line(#[allow(dead_code)] &'s str),
    }
    let peak = |lines: u64| {
        let text = "line\n".repeat(lines as usize) + "the last\n";
        let heap = allocation_counter::measure(|| {
            let mut reader = Reader::<Token, _>::new(text.as_bytes());
            assert_eq!(reader.next_token().unwrap().unwrap().1, 5 * lines..5 * lines + 9);
        });
        heap.bytes_max
    };
    assert!(peak(1_000_000) < peak(200_000) + 1000);
}
