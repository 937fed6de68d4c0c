//! Promises that the iterator keeps, besides giving the oracle's tokens.

use lexer_core::{Lex, Lexer};

use crate::oracle::{Event, Oracle, Reading, MARK};
use crate::spec::Grammar;
use crate::ways::{FromBytes, Subject};

pub fn events<'s, T: Subject>(lexer: &mut Lexer<'s, T::Tokens<'s>>, origin: usize) -> Vec<Event> {
    let mut events = Vec::new();
    while let Some(item) = lexer.next() {
        let span = origin + lexer.span().start..origin + lexer.span().end;
        events.push((item.map(|token| token.name().into()), span));
    }
    events
}

pub fn whole<T: Subject>(text: &[u8], origin: usize) -> Vec<Event> {
    events::<T>(&mut Lexer::new(FromBytes::from_bytes(text)), origin)
}

pub fn check<T: Subject>(grammar: &Grammar, oracle: &Oracle, text: &[u8]) {
    let case = || format!("on b\"{}\", for {grammar:?}", text.escape_ascii());
    crate::cursors::check::<T>(grammar, text, &oracle.lex(text, Reading::Whole).0);

    let marked = [MARK, text].concat();
    if !text.starts_with(MARK) && oracle.lex(&marked, Reading::Whole).1.skips_mark {
        assert_eq!(
            whole::<T>(&marked, 0),
            whole::<T>(text, MARK.len()),
            "after a mark, {}",
            case()
        );
    }

    let step = |depth: usize, (item, _): &Event| match item.as_deref() {
        Ok("Indent") => Some(depth + 1),
        Ok("Dedent") => depth.checked_sub(1),
        _ => Some(depth),
    };
    assert_eq!(whole::<T>(text, 0).iter().try_fold(0, step), Some(0), "levels, {}", case());

    #[cfg(feature = "counts")]
    crate::parts::check::<T>(grammar, oracle, text);
}

/// The first item of `text`, and the bytes that the interpreter has matched on the way to it.
#[cfg(feature = "counts")]
pub fn first_item<T: Subject>(text: &[u8]) -> Option<(crate::ways::Item, usize)> {
    let before = lexer_core::__private::bytes_interpreted();
    let mut lexer = Lexer::<T::Tokens<'_>>::new(FromBytes::from_bytes(text));
    let item = lexer.next()?.map(|token| token.name());
    Some(((item, lexer.span()), lexer_core::__private::bytes_interpreted() - before))
}
