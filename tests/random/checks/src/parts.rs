//! A text that is lexed in parts: line by line, or by a new lexer for each piece.

use lexer_core::__private::{Grammar as _, GrammarOf, SourceEnd};
use lexer_core::edit::State;
use lexer_core::Lexer;

use crate::oracle::{Event, Oracle, Reading, MARK};
use crate::promises::{events, whole};
use crate::spec::Grammar;
use crate::ways::{FromBytes, Subject};

pub fn check<T: Subject>(grammar: &Grammar, oracle: &Oracle, text: &[u8]) {
    let case = || format!("on b\"{}\", for {grammar:?}", text.escape_ascii());

    // A left context sees only the end of the line before.
    let looks_behind =
        ["(?<=", "(?<!"].iter().any(|look| format!("{:?}", grammar.rules).contains(look));
    if !looks_behind
        && grammar.rules.iter().all(|rule| rule.preceded_by.or(rule.not_preceded_by).is_none())
    {
        let expected = oracle.lex(text, Reading::ByLines).0.events;
        assert_eq!(by_lines::<T>(text), expected, "line by line, {}", case());
    }

    // Each piece is a source, which may open with a mark.
    let has_mark = text.windows(MARK.len()).any(|part| part == MARK);
    if GrammarOf::<T::Tokens<'_>>::PIECES_ERROR.is_none() && !has_mark {
        assert_eq!(by_pieces::<T>(text), whole::<T>(text, 0), "piece by piece, {}", case());
    }
}

fn on_part<'s, T: Subject>(
    part: &'s [u8],
    state: &State,
    end: SourceEnd,
) -> Lexer<'s, T::Tokens<'s>> {
    Lexer::__on_part(FromBytes::from_bytes(part), state, end, 0)
}

fn by_lines<T: Subject>(text: &[u8]) -> Vec<Event> {
    let (mut all, mut state, mut origin) = (Vec::new(), State::default(), 0);
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let mut lexer = on_part::<T>(line, &state, SourceEnd::Cut);
        all.extend(events::<T>(&mut lexer, origin));
        (state, origin) = (lexer.save_state(), origin + line.len());
    }
    all.extend(events::<T>(&mut on_part::<T>(b"", &state, SourceEnd::Input), origin));
    all
}

/// Each lexer gets what the one before has left, and a few bytes more.
fn by_pieces<T: Subject>(text: &[u8]) -> Vec<Event> {
    let (mut all, mut origin) = (Vec::new(), 0);
    for end in (0..text.len()).step_by(3).filter(|&end| text[end] & 0xC0 != 0x80) {
        let mut lexer = on_part::<T>(&text[origin..end], &State::default(), SourceEnd::Partial);
        all.extend(events::<T>(&mut lexer, origin));
        origin += lexer.span().end;
    }
    all.extend(whole::<T>(&text[origin..], origin));
    all
}
