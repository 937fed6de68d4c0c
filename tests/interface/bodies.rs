//! `nested` and `take`.

use lexer_core::stream::Feeder;
use lexer_core::{LexError, Lexer, Match};

#[test]
fn each_nested_opener_takes_one_more_closer() {
    let lex =
        grammar!([] #[token("(*", closer = r"\*\)", nested = r"\(\*")] Note, #[token("a")] A,);
    assert_eq!(lex("(*(**)é*)a(*(*)*)"), "Note((*(**)é*)) A(a) !Incomplete((*(*)*))");
    let lex = grammar!([ignore(case), skip " "]
        #[regex(r"begin\b", closer = r"\bend\b;?", nested = r"\b(begin|case)\b")] Block,);
    assert_eq!(
        lex("begin Case send END end; begin end"),
        "Block(begin Case send END end;) Block(begin end)"
    );
}

#[test]
fn of_two_delimiters_at_one_place_the_longer_counts_and_else_the_closer() {
    let lex = grammar!([] #[token("<", closer = "b", nested = "bc|[bd]")] Block,);
    assert_eq!(lex("<bcb<bb"), "Block(<bcb<b) !Unexpected(b)");
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = usize)]
enum Field<'s> {
    #[regex("(?<n>[0-9]+):", take = |lex| lex.group("n")?.parse().ok(), capture = body)]
    Text(&'s str),
    #[regex("(?<name>[a-z])(?<n>[0-9])", take = count)]
    Named { name: char, body: &'s str },
    #[regex("=([0-9])", take = |lex| Some(lex.extras))]
    Pair(u8, &'s str),
    #[token("{", closer = r" ?\}", nested = r"\{", capture = body)]
    Inside(&'s str),
}

fn count<'s>(lex: &Match<'s, Field<'s>>) -> Option<usize> {
    lex.group("n")?.parse().ok().filter(|&count| count > 0)
}

#[test]
fn the_counted_bytes_are_the_body() {
    let tokens: Vec<_> = Field::lexer_with_extras("3:é:0:x2ab=7?{a{} }", 1).flatten().collect();
    let named = Field::Named { name: 'x', body: "ab" };
    assert_eq!(
        tokens,
        [Field::Text("é:"), Field::Text(""), named, Field::Pair(7, "?"), Field::Inside("a{}")]
    );
}

#[test]
fn a_bad_count_is_rejected_and_a_short_input_is_incomplete() {
    use LexError::*;
    let largest = format!("{}:a", usize::MAX);
    for (text, error, end) in [
        ("x0a", Rejected, 2),
        ("1:é", Rejected, 2),
        ("5:abcd", Incomplete, 6),
        (&largest, Incomplete, largest.len()),
    ] {
        assert_eq!(Field::lexer(text).spanned().next(), Some((Err(error), 0..end)), "{text}");
    }
    let mut lexer = Field::lexer("5:ab");
    lexer.next();
    let sentence = "unterminated Text `5:ab` that begins at byte 0: the input ends";
    assert_eq!(lexer.diagnostic().unwrap().to_string(), sentence);
}

#[test]
fn a_stream_counts_a_body_once_and_gives_it_whole() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(streamable, extras = std::cell::Cell<u8>, skip " ")]
    enum Bulk<'s> {
        #[regex(r"\$(?<n>[0-9]+)\r\n", |lex| lex.group("body"), take = |lex| {
            lex.extras.set(lex.extras.get() + 1);
            lex.group("n")?.parse().ok()
        })]
        Payload(&'s str),
    }
    let mut feeder = Feeder::<Bulk>::new();
    for piece in [&format!("{}$5\r\nhe", " ".repeat(2000)), "l", "l"] {
        feeder.push(piece.as_bytes());
        assert_eq!(feeder.next_token(), Ok(None));
    }
    feeder.push(b"o");
    assert_eq!(feeder.next_token(), Ok(Some((Ok(Bulk::Payload("hello")), 2000..2009))));
    assert_eq!(feeder.extras().get(), 1);
}
