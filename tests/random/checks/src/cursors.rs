//! `unpeek` and `split`, at random places.

use fastrand::Rng;
use lexer_core::{Lex, Lexer};

use crate::oracle::Transcript;
use crate::spec::{Callback, Grammar, Output};
use crate::ways::{FromBytes, Subject};

/// The items of a cursor that looks ahead at random, and forgets what it has seen if it `unpeeks`. It
/// tries to split tokens too, and gives the index of the first for which that has succeeded.
fn items<T: Subject>(
    rng: &mut Rng,
    text: &[u8],
    unpeeks: bool,
    splits: bool,
) -> (Transcript, Option<usize>) {
    let mut cursor = Lexer::<T::Tokens<'_>>::new(FromBytes::from_bytes(text)).cursor();
    let (mut events, mut first_split) = (Vec::new(), None);
    loop {
        if rng.bool() {
            cursor.peek_nth(rng.usize(..4));
        }
        if unpeeks && rng.bool() {
            cursor.unpeek();
        }
        if splits && rng.u32(..4) == 0 {
            let (whole, n) = (cursor.peek().map(|(_, span)| span.clone()), rng.usize(..5));
            if cursor.split(n) {
                let part = whole.map(|whole| whole.start..whole.start + n);
                assert_eq!(
                    cursor.peek().filter(|(item, _)| item.is_ok()).map(|(_, span)| span.clone()),
                    part
                );
                first_split.get_or_insert(events.len());
            }
        }
        events.extend(cursor.hidden().map(|(token, span)| (Ok(token.name().into()), span)));
        let Some((item, span)) = cursor.next() else {
            return (Transcript { events, extras: cursor.lexer().extras }, first_split);
        };
        events.push((item.map(|token| token.name().into()), span));
    }
}

/// `expected` has the iterator's items for `text`.
pub fn check<T: Subject>(grammar: &Grammar, text: &[u8], expected: &Transcript) {
    let rng = &mut Rng::with_seed(text.len() as u64);
    let case = || format!("on b\"{}\", for {grammar:?}", text.escape_ascii());
    assert_eq!(items::<T>(rng, text, true, false).0, *expected, "after `unpeek`, {}", case());

    let unpeeks = rng.bool();
    let (Transcript { events, extras }, first_split) = items::<T>(rng, text, unpeeks, true);
    assert!(
        first_split.is_some() || extras == expected.extras,
        "the extras after `split`, {}",
        case()
    );
    let same = first_split.unwrap_or(expected.events.len());
    assert_eq!(
        events[..same],
        expected.events[..same],
        "a failed `split` has changed something {}",
        case()
    );
    // Text is lost only to a skip, to the indentation, or to a callback that drops it or lexes on.
    let drops = |callback| matches!(callback, Callback::SkipEven | Callback::MorphAndLex);
    let is_lossless = grammar.has_unmatched
        && grammar.rules.iter().all(|rule| rule.output != Output::Skip && !drops(rule.callback))
        && grammar.rules.iter().all(|rule| rule.role != crate::spec::Role::Newline);
    let mut end = 0;
    for (_, span) in &events {
        assert!(span.start >= end, "spans overlap after `split`: {events:?} {}", case());
        assert!(span.start == end || !is_lossless, "a gap after `split`: {events:?} {}", case());
        end = span.end;
    }
}
