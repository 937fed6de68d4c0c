//! From one token to the next: find a match by the fast path or the exact one, and act on it.

use core::ops::ControlFlow::{self, Break, Continue};

use super::lex::{Item, Lex, Lexer, Signal};
use super::sequence::{self, condition};
use crate::machine::action::{EXACT, MARK, MODE_FAULT, STOP};
use crate::machine::{Array, KeptScanner, Match, Search, Text};
use crate::scan::View;

/// The next token or error. With `LOOPS` it goes on after a skip, which suits a caller that is a
/// loop itself. Without, it leaves that to a call, and so sets up nothing that the token at hand
/// does not need.
#[inline(always)]
pub fn lex<'s, T: Lex<'s>, const LOOPS: bool>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    if const { T::__SHAPE.is_sequenced } {
        loop {
            // The token is made last. Any branch after that would become a jump on its kind.
            match step_to_unit(lexer, |_| {}) {
                Continue(unit) => return T::__unit(unit).map(Ok),
                Break(Some(item)) => return item,
                Break(None) => {}
            }
        }
    }
    loop {
        let mut action = T::__find(view(lexer));
        loop {
            if let Some(token) = T::__unit(action) {
                return Some(Ok(token));
            }
            if action == EXACT {
                crate::text::cold_path();
                lexer.end = lexer.start;
                if T::__SHAPE.ends_plainly && lexer.end >= lexer.bytes().len() && !lexer.partial {
                    return None;
                }
            } else if !(T::__SHAPE.fronts_skip && (action == T::__SHAPE.skip || action == MARK)) {
                if const { LOOPS || T::__SHAPE.acts_skip } {
                    break;
                }
                // No action skips, and a way back to `__find` would cost each token its set-up.
                if let Some(item) = act(lexer, action) {
                    return item;
                }
            }
            action = interpret(lexer);
        }
        if let Some(item) = act(lexer, action) {
            return item;
        }
        if const { !LOOPS && T::__SHAPE.acts_skip } {
            return lex_after_skip(lexer);
        }
    }
}

/// Finds one match, of which `found` gets the end, and acts on it. `None` means: lex on.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn step<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    found: impl FnOnce(usize),
) -> Option<Item<'s, T>> {
    match step_to_unit(lexer, found) {
        Continue(unit) => Some(T::__unit(unit).map(Ok)),
        Break(outcome) => outcome,
    }
}

/// All of a step, but for making a unit variant from its action.
#[inline(always)]
fn step_to_unit<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    found: impl FnOnce(usize),
) -> ControlFlow<Option<Item<'s, T>>, u32> {
    let from = lexer.end;
    if let Some(owed) = sequence::owed(&mut lexer.state, from) {
        lexer.start = from;
        return Break(give_empty(lexer, owed));
    }
    let mut action = T::__find(view(lexer));
    let bytes = lexer.bytes();
    sequence::pass::<T>(&mut lexer.state, bytes, from..lexer.start);
    if action == EXACT {
        crate::text::cold_path();
        lexer.end = lexer.start;
        action = interpret(lexer);
    }
    found(lexer.end);
    if let Some(before) = sequence::precede::<T>(&mut lexer.state, lexer.start, action) {
        return Break(give_empty(lexer, before));
    }
    if action >= T::__SHAPE.skip {
        let outcome = act(lexer, action);
        return Break(follow(lexer, action, outcome));
    }
    if T::__SHAPE.is_sequenced {
        let is_given = sequence::admit::<T>(&mut lexer.state, action as usize, false);
        let (bytes, span) = (lexer.bytes(), lexer.span());
        sequence::pass::<T>(&mut lexer.state, bytes, span);
        if !is_given {
            return Break(None);
        }
    }
    Continue(action)
}

#[inline(always)]
fn follow<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    action: u32,
    outcome: Option<Item<'s, T>>,
) -> Option<Item<'s, T>> {
    if !T::__SHAPE.is_sequenced {
        return outcome;
    }
    let (bytes, span) = (lexer.bytes(), lexer.span());
    sequence::follow(&mut lexer.state, bytes, span, action, outcome)
}

/// Acts on a match that the layout has made, at the start of the span.
#[inline(never)]
fn give_empty<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, made: Match) -> Option<Item<'s, T>> {
    (lexer.end, lexer.fault) = (made.end, made.fault(made.end, 0));
    let outcome = act(lexer, made.action);
    follow(lexer, made.action, outcome)
}

#[inline(never)]
fn lex_after_skip<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    lex::<T, true>(lexer)
}

/// The lexer as the fast path sees it.
#[inline(always)]
pub fn view<'a, 's, T: Lex<'s>>(lexer: &'a mut Lexer<'s, T>) -> View<'a> {
    let Lexer { window, start, end, state, partial, cache, .. } = lexer;
    let condition = condition::<T>(state);
    View { bytes: window, start, end, condition, partial, blocks: cache.blocks.slice_mut() }
}

/// Finds the match after the span with the tables, sets the span, and gives the action.
#[inline(never)]
pub(crate) fn interpret<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    let (tables, start, condition) = (T::__tables(), lexer.end, condition::<T>(&lexer.state));
    let mut found = due(lexer);
    if found.is_none() {
        let mut search = sequence::search::<T>(&mut lexer.state, start);
        let text = Text { bytes: lexer.bytes(), partial: lexer.partial };
        found = search.resume(tables, text, &mut lexer.cache.scanner);
        lexer.note_reach(search.reach.max(lexer.cache.scanner.doomed_until()));
        if found.is_none() {
            found = search_on(lexer, search);
        }
    }
    let found = found.unwrap_or(Match::good(STOP, start));
    (lexer.start, lexer.end, lexer.fault) = (start, found.end, found.fault(start, condition));
    lexer.refresh_window();
    found.action
}

/// The match after the span that takes no search.
#[inline(always)]
fn due<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Option<Match> {
    let is_at_end = !lexer.partial && lexer.end >= lexer.bytes().len();
    lexer.state.due(lexer.end, is_at_end)
}

/// A lexer that a callback drives may be able to read on where its source ends.
#[cold]
fn search_on<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, mut search: Search) -> Option<Match> {
    let mut scanner = core::mem::replace(&mut lexer.cache.scanner, KeptScanner::NEW);
    let mut found = None;
    lexer.secure(&mut |bytes, partial| {
        let text = Text { bytes, partial };
        found = found.or_else(|| search.resume(T::__tables(), text, &mut scanner));
        found.is_some()
    });
    // The next call starts this search again, which may be behind the guard.
    if found.is_none() {
        scanner.forget_text();
    }
    lexer.cache.scanner = scanner;
    found.or_else(|| due(lexer))
}

/// `Lex::__act`.
#[inline(always)]
pub(crate) fn act<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, action: u32) -> Option<Item<'s, T>> {
    if const { T::__SHAPE.callbacks_change_state() } && lexer.partial {
        return act_or_undo(lexer, action);
    }
    T::__act(lexer, action)
}

/// A callback that lacks input will run again, and must then find the state that it found now.
#[inline(never)]
fn act_or_undo<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, action: u32) -> Option<Item<'s, T>> {
    let before = lexer.state.clone();
    let item = T::__act(lexer, action);
    if matches!(item, Some(None)) && lexer.signal == Signal::Starved {
        lexer.state = before;
        lexer.state.too_deep = action == MODE_FAULT;
        lexer.refresh_window();
    }
    item
}
