//! A peek from a callback equals what comes next.

use std::cell::RefCell;
use std::ops::Range;

use lexer_core::{Lex, LexError, Lexer};

use crate::oracle::Event;

/// In the extras of a clone, whose own callbacks then do not peek.
const PEEKING: usize = 1 << 40;

thread_local!(static PEEKS: RefCell<Vec<(Range<usize>, Event)>> = RefCell::default());

/// For a callback: notes its span, and the next item of a clone.
pub fn peek<'s, T: Lex<'s, Extras = usize, Error = LexError>>(lexer: &Lexer<'s, T>) {
    if lexer.extras >= PEEKING {
        return;
    }
    let span =
        |lexer: &Lexer<'s, T>| lexer.stream_span().start as usize..lexer.stream_span().end as usize;
    let mut clone = lexer.clone();
    clone.extras = PEEKING;
    if let Some(item) = clone.next() {
        let event = (item.map(|token| token.name().into()), span(&clone));
        PEEKS.with_borrow_mut(|peeks| peeks.push((span(lexer), event)));
    }
}

pub fn forget() {
    PEEKS.take();
}

/// A peek since the last call that differs from the event after its token, if there is one.
pub fn wrong_one(events: &[Event]) -> Option<(Range<usize>, Event)> {
    PEEKS.take().into_iter().find(|(own, peeked)| {
        let at = events.iter().position(|(item, span)| span == own && item.is_ok());
        at.is_some_and(|at| events.get(at + 1) != Some(peeked))
    })
}
