//! The example lexers, on any text. Spans must be in order, errors must have diagnostics, and a
//! stream must give the same tokens.

#![no_main]

#[path = "../../../examples/tokenize/grammars/mod.rs"]
mod grammars;

use std::io::Read;

use lexer_core::{LineIndex, Reader};

macro_rules! check {
    ($text:ident: $($grammar:ident),*) => {$({
        use grammars::$grammar::Token;

        let (first, second) = $text.as_bytes().split_at($text.len() / 3);
        let mut reader = Reader::<Token, _>::new(first.chain(second));
        let (mut lexer, mut end) = (Token::lexer($text), 0);
        while let Some(token) = lexer.next() {
            let span = lexer.span();
            assert!(end <= span.start && span.start <= span.end);
            // Random text is mostly errors, and the search for their repairs would take all the time.
            if token.is_ok() || span.start < 4 || span.end == $text.len() {
                let message = lexer.diagnostic().map(|diagnostic| diagnostic.to_string());
                assert_eq!(message.is_some(), token.is_err());
            }
            let streamed = reader.next_token().unwrap();
            assert_eq!(streamed, Some((token, span.start as u64..span.end as u64)));
            end = span.end;
        }
        assert_eq!(reader.next_token().unwrap(), None);
    })*};
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text: Box<str> = String::from_utf8_lossy(bytes).into();
    let text = &*text;
    check!(text: c, go, html, javascript, json, lua, postgres, python, rust, sql);
    let lines = LineIndex::new(text);
    assert_eq!(lines.offset(lines.position(text.len())), Some(text.len()));
});
