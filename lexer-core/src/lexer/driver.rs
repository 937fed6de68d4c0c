//! From one token to the next: find a match by the fast path or the exact one, and act on it.

use super::lex::{Item, Lex, Lexer, Signal};
use crate::machine::action::{EXACT, MARK, MODE_FAULT, STOP};
use crate::machine::{Array, Match, Search, Text};
use crate::scan::View;

/// The next token or error. With `LOOPS` it goes on after a skip, which suits a caller that is a
/// loop itself. Without, it leaves that to a call, and so sets up nothing that the token at hand
/// does not need.
#[inline(always)]
pub fn lex<'s, T: Lex<'s>, const LOOPS: bool>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    loop {
        let mut action = T::__find(view(lexer));
        loop {
            if let Some(token) = T::__unit(action) {
                return Some(Ok(token));
            }
            if action == EXACT {
                core::hint::cold_path();
                lexer.end = lexer.start;
                if T::__SHAPE.ends_plainly && lexer.end >= lexer.bytes().len() && !lexer.partial {
                    return None;
                }
            } else if !(T::__SHAPE.fronts_skip && (action == T::__SHAPE.skip || action == MARK)) {
                break;
            }
            action = interpret(lexer);
        }
        if let Some(item) = act(lexer, action) {
            return item;
        }
        if !LOOPS {
            return lex_after_skip(lexer);
        }
    }
}

#[inline(never)]
fn lex_after_skip<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    lex::<T, true>(lexer)
}

/// The lexer as the fast path sees it.
#[inline(always)]
pub fn view<'a, 's, T: Lex<'s>>(lexer: &'a mut Lexer<'s, T>) -> View<'a> {
    let Lexer { window, start, end, state, partial, cache, .. } = lexer;
    View { bytes: window, start, end, mode: &state.mode, partial, blocks: cache.blocks.slice_mut() }
}

/// Finds the match after the span with the tables, sets the span, and gives the action.
#[inline(never)]
pub(crate) fn interpret<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    let (tables, start) = (T::__tables(), lexer.end);
    let is_at_end = |lexer: &Lexer<'s, T>| !lexer.partial && start >= lexer.bytes().len();
    let mut found = lexer.state.due(start, is_at_end(lexer));
    if found.is_none() {
        let mut search = Search::new(tables, lexer.state.mode, start);
        let text = Text { bytes: lexer.bytes(), partial: lexer.partial };
        found = search.resume(tables, text, &mut lexer.cache.guard, lexer.cache.sets.slice_mut());
        if found.is_none() {
            found = search_on(lexer, search);
            found = found.or_else(|| lexer.state.due(start, is_at_end(lexer)));
        }
    }
    let found = found.unwrap_or(Match::good(STOP, start));
    (lexer.start, lexer.end, lexer.fault) = (start, found.end, found.fault(start));
    lexer.refresh_window();
    found.action
}

/// A lexer that a callback drives may be able to read on where its source ends.
#[cold]
fn search_on<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, mut search: Search) -> Option<Match> {
    let (mut guard, mut sets, mut found) = (lexer.cache.guard, lexer.cache.sets, None);
    lexer.secure(&mut |bytes, partial| {
        let text = Text { bytes, partial };
        found = found.or_else(|| search.resume(T::__tables(), text, &mut guard, sets.slice_mut()));
        found.is_some()
    });
    (lexer.cache.guard, lexer.cache.sets) = (guard, sets);
    found
}

/// `Lex::__act`.
#[inline(always)]
pub(crate) fn act<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, action: u32) -> Option<Item<'s, T>> {
    if T::__SHAPE.has_modes && T::__SHAPE.has_callbacks && lexer.partial {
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
