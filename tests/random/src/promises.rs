//! Promises that the iterator keeps, besides giving the oracle's tokens.

use lexer_core::edit::State;
use lexer_core::{Lex, Lexer};

use crate::oracle::{Event, Oracle, Reading, MARK};
use crate::spec::{Callback, Grammar};
use crate::ways::{certain_items, FromBytes, Subject};

fn events<'s, T: Subject>(lexer: &mut Lexer<'s, T::Token<'s>>, origin: usize) -> Vec<Event> {
    let mut events = Vec::new();
    while let Some(item) = lexer.next() {
        let span = origin + lexer.span().start..origin + lexer.span().end;
        events.push((item.map(|token| token.name().into()), span));
    }
    events
}

fn whole<T: Subject>(text: &[u8], origin: usize) -> Vec<Event> {
    events::<T>(&mut Lexer::new(FromBytes::from_bytes(text)), origin)
}

pub fn check<T: Subject>(grammar: &Grammar, oracle: &Oracle, text: &[u8]) {
    let case = || format!("on b\"{}\", for {grammar:?}", text.escape_ascii());
    let (_, facts) = oracle.lex(text, Reading::Whole);
    let (certain, decided) = (certain_items::<T>(text), facts.decided_items);
    assert!(certain >= decided, "{certain} items come, and {decided} are decided: {}", case());

    crate::cursors::check::<T>(grammar, text, &whole::<T>(text, 0));

    let marked = [MARK, text].concat();
    if !text.starts_with(MARK) && oracle.lex(&marked, Reading::Whole).1.skips_mark {
        assert_eq!(
            whole::<T>(&marked, 0),
            whole::<T>(text, MARK.len()),
            "after a mark, {}",
            case()
        );
    }

    let morphs = |callback| matches!(callback, Callback::Morph | Callback::MorphAndLex);
    if !grammar.rules.iter().any(|rule| morphs(rule.callback)) {
        let step = |depth: usize, (item, _): &Event| match item.as_deref() {
            Ok("Indent") => Some(depth + 1),
            Ok("Dedent") => depth.checked_sub(1),
            _ => Some(depth),
        };
        assert_eq!(whole::<T>(text, 0).iter().try_fold(0, step), Some(0), "levels, {}", case());
    }

    // A left context sees only the end of the line before.
    let looks_behind =
        ["(?<=", "(?<!"].iter().any(|look| format!("{:?}", grammar.rules).contains(look));
    if !looks_behind
        && grammar.rules.iter().all(|rule| rule.preceded_by.or(rule.not_preceded_by).is_none())
    {
        let expected = oracle.lex(text, Reading::ByLines).0.events;
        assert_eq!(by_lines::<T>(text), expected, "line by line, {}", case());
    }
}

fn by_lines<T: Subject>(text: &[u8]) -> Vec<Event> {
    let (mut all, mut state, mut origin) = (Vec::new(), State::default(), 0);
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let mut lexer = Lexer::resume_line(FromBytes::from_bytes(line), &state);
        all.extend(events::<T>(&mut lexer, origin));
        (state, origin) = (lexer.save_state(), origin + line.len());
    }
    all.extend(events::<T>(&mut Lexer::resume(FromBytes::from_bytes(b""), 0, &state), origin));
    all
}

/// The first item of `text`, and the bytes that the interpreter has matched on the way to it.
#[cfg(feature = "counts")]
pub fn first_item<T: Subject>(text: &[u8]) -> Option<(crate::ways::Item, usize)> {
    let before = lexer_core::__private::bytes_interpreted();
    let mut lexer = Lexer::<T::Token<'_>>::new(FromBytes::from_bytes(text));
    let item = lexer.next()?.map(|token| token.name());
    Some(((item, lexer.span()), lexer_core::__private::bytes_interpreted() - before))
}

/// Lexes about 50 KB of `samples`, and prints how much that was.
pub fn profile<T: Subject>(samples: &[&str]) {
    #[inline(never)]
    fn count_items<T: Subject>(text: &[u8]) -> usize {
        Lexer::<T::Token<'_>>::new(FromBytes::from_bytes(text)).count()
    }

    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::new());
    while text.len() < 50_000 {
        text.extend([rng.choice(samples).unwrap_or(&"a"), " "]);
    }
    println!("lexed {} bytes to {} items", text.len(), count_items::<T>(text.as_bytes()));
}
