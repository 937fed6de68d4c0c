//! The comparison itself.

use std::io::ErrorKind;

use fastrand::Rng;
use lexer_core::{Lex, LexError, Lexer, Reader, Streamable};

use crate::inputs::{random_text, Trickle};
use crate::oracle::{Oracle, Transcript};
use crate::spec::Grammar;

const TEXTS: usize = 100;

/// `str` or `[u8]`.
pub trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}

pub trait Subject:
    Streamable<StreamExtras = usize, StreamError = LexError, StreamSource: FromBytes>
{
}

impl<T: Streamable<StreamExtras = usize, StreamError = LexError, StreamSource: FromBytes>> Subject
    for T
{
}

/// Panics unless both back ends, also under `Reader`, agree with the oracle on random texts.
pub fn check<Direct: Subject, Table: Subject>(seed: u64, grammar: &Grammar) {
    compare(seed, grammar, [lex::<Direct>, lex::<Table>], [stream::<Direct>, stream::<Table>]);
}

fn compare(
    seed: u64,
    grammar: &Grammar,
    back_ends: [fn(&[u8]) -> Transcript; 2],
    streams: [fn(Trickle) -> Transcript; 2],
) {
    let (oracle, mut rng) = (Oracle::new(grammar), Rng::with_seed(seed));
    for _ in 0..TEXTS {
        let text = random_text(&mut rng, grammar);
        let expected = oracle.lex(&text);
        let shown = text.escape_ascii();
        for (name, lex) in ["direct", "table"].into_iter().zip(back_ends) {
            assert_eq!(lex(&text), expected, "{name}, on b\"{shown}\", for {grammar:?}");
        }
        for (back_end, most, blocks) in
            [(0, 1, false), (0, 200, false), (0, 5, true), (1, 20, false)]
        {
            let mut found =
                streams[back_end](Trickle { rest: &text, most, blocks, rng: rng.fork() });
            // A callback whose read fails runs again.
            if blocks && found.callbacks > expected.callbacks {
                found.callbacks = expected.callbacks;
            }
            assert_eq!(found, expected, "reads of {most}, on b\"{shown}\", for {grammar:?}");
        }
    }
}

fn lex<T: Subject>(text: &[u8]) -> Transcript {
    let mut lexer = Lexer::<T::Token<'_>>::new(FromBytes::from_bytes(text));
    let mut events = Vec::new();
    while let Some(token) = lexer.next() {
        let diagnostic = lexer.diagnostic();
        if let Err(error) = token {
            let diagnostic = diagnostic.expect("an error has a diagnostic");
            assert_eq!((diagnostic.kind(), diagnostic.span()), (error, lexer.span()));
            assert!(!diagnostic.to_string().contains(char::is_control));
        }
        events.push((token.map(|token| token.name().into()), lexer.span()));
    }
    assert!(lexer.next().is_none());
    assert_eq!(lexer.span(), text.len()..text.len());
    Transcript { events, callbacks: lexer.extras }
}

fn stream<T: Subject>(read: Trickle) -> Transcript {
    let mut reader = Reader::<T, _>::new(read);
    let mut events = Vec::new();
    loop {
        match reader.next_token() {
            Ok(Some((token, span))) => {
                events.push((
                    token.map(|token| token.name().into()),
                    span.start as usize..span.end as usize,
                ));
            }
            Ok(None) => break,
            Err(error) => assert_eq!(error.kind(), ErrorKind::WouldBlock),
        }
    }
    Transcript { events, callbacks: *reader.extras() }
}
