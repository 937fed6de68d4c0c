//! From what a callback returns to the lexer's item.

use super::actions::{Actions, AnyLexer, Item};
use super::callback::Outcome;
use super::grammar::Grammar;
use super::progress::{AtHand, Progress, Signal};
use super::room::{GroupFinder, Groups, Room};
use crate::machine::action::{LAYOUT_FAULT, UNMATCHED};
use crate::machine::{Array, Cause, Fault, KeptScanner, LexError, Then};

/// What [`conclude`] needs from before a callback.
pub struct Call {
    start: usize,
    /// Those of the callback, if any, that has called for this match.
    outer_groups: Groups,
}

/// Call before a callback, with the finder of its rule's groups if it has some.
#[inline(always)]
pub fn prepare<'s, L: AnyLexer<'s>>(lexer: &mut L, finder: Option<GroupFinder>) -> Call {
    let Progress { start, end, signal, groups, .. } = lexer.parts().1;
    if L::CAN_STARVE {
        *signal = Signal::None;
    }
    let own = finder.map(|finder| (finder, *start, *end));
    let outer_groups =
        groups.slice_mut().first_mut().and_then(|place| core::mem::replace(place, own));
    Call { start: *start, outer_groups }
}

/// Call after it. False if it has lacked input: the lexer then stops before its match.
#[inline(always)]
fn finish<'s, L: AnyLexer<'s>>(lexer: &mut L, call: &Call) -> bool {
    let progress = lexer.parts().1;
    progress.groups.slice_mut().fill(call.outer_groups);
    let is_starved = L::CAN_STARVE && progress.signal == Signal::Starved;
    if is_starved {
        wait(progress, call.start);
    }
    !is_starved
}

/// Acts on the outcome of a match of the rule called `name`. `None` means: lex on.
#[inline(always)]
pub fn conclude<'s, A: Actions<'s>>(
    lexer: &mut A::__Lexer,
    call: Call,
    outcome: Outcome<A::__Token, A::Error>,
    then: Then,
    name: u16,
) -> Option<Item<'s, A>> {
    if !finish(lexer, &call) {
        return Some(None);
    }
    let progress = lexer.parts().1;
    // A callback that lexes on may have met an error of its own.
    if progress.start != call.start {
        progress.fault = None;
    }
    if A::__Grammar::SHAPE.has_modes {
        let is_due = !matches!(progress.at_hand, AtHand::Noted { has_switched: true, .. });
        if is_due && matches!(outcome, Outcome::Emit(_) | Outcome::Skip) && !progress.state.too_deep
        {
            progress.change_mode::<A::__Grammar>(then);
        }
        if progress.state.too_deep {
            return Some(overflow::<A>(lexer, name));
        }
    }
    match outcome {
        Outcome::Emit(token) => Some(Some(Ok(token))),
        Outcome::Skip => None,
        Outcome::Error(error) => {
            refuse(lexer, A::__kind(&error), name);
            Some(Some(Err(error)))
        }
        Outcome::Refused => {
            refuse(lexer, None, name);
            Some(fault::<A>(lexer))
        }
    }
}

/// The error that the lexer has recorded.
#[inline(always)]
pub fn fault<'s, A: Actions<'s>>(lexer: &mut A::__Lexer) -> Item<'s, A> {
    if const { A::__Grammar::SHAPE.has_error_callback } {
        return call_for_error::<A>(lexer).map(Err);
    }
    let kind = lexer.parts().1.fault.map_or(LexError::Unexpected, |fault| fault.kind);
    Some(Err(A::__error(lexer, kind)))
}

#[inline(never)]
fn call_for_error<'s, A: Actions<'s>>(lexer: &mut A::__Lexer) -> Option<A::Error> {
    let (call, progress) = (prepare(lexer, None), lexer.parts().1);
    if let AtHand::Pending { action, .. } = &mut progress.at_hand {
        *action = if u32::from(*action) < LAYOUT_FAULT { UNMATCHED as u16 } else { *action };
    }
    let fault = progress.fault;
    let error = A::__error(lexer, fault.map_or(LexError::Unexpected, |fault| fault.kind));
    finish(lexer, &call).then(|| {
        // The error callback may have replaced the lexer, as `morph` does.
        let progress = lexer.parts().1;
        progress.fault = fault.map(|fault| Fault { start: progress.start, ..fault });
        progress.choose_path();
        error
    })
}

/// An error over the current match, which the rule called `name` made.
#[inline(always)]
pub fn reject<'s, A: Actions<'s>>(
    lexer: &mut A::__Lexer,
    kind: LexError,
    name: u16,
) -> Item<'s, A> {
    record(lexer.parts().1, kind, name);
    fault::<A>(lexer)
}

/// The error of a rule whose push has failed.
#[inline(always)]
pub fn overflow<'s, A: Actions<'s>>(lexer: &mut A::__Lexer, name: u16) -> Item<'s, A> {
    lexer.parts().1.state.too_deep = false;
    reject::<A>(lexer, LexError::TooDeep, name)
}

#[cold]
fn record(progress: &mut Progress<impl Room>, kind: LexError, rule: u16) {
    let is_unclosed = kind == LexError::Incomplete && progress.signal == Signal::Unclosed;
    let cause = if is_unclosed { Cause::Unclosed { rule } } else { Cause::Refused { rule } };
    progress.fault = Some(Fault { start: progress.start, kind, cause });
    progress.choose_path();
}

/// Stops before the match at `start`, for want of input.
#[cold]
fn wait(progress: &mut Progress<impl Room>, start: usize) {
    (progress.start, progress.end, progress.fault) = (start, start, None);
    progress.scanner.forget_text();
}

/// Records that a callback has refused its match, with an error of `kind` if that is known.
#[cold]
fn refuse<'s>(lexer: &mut impl AnyLexer<'s>, kind: Option<LexError>, name: u16) {
    lexer.watch().iter().for_each(|watch| watch.note_refusal());
    let progress = lexer.parts().1;
    let is_unclosed = progress.signal == Signal::Unclosed;
    let otherwise = if is_unclosed { LexError::Incomplete } else { LexError::Rejected };
    record(progress, kind.unwrap_or(otherwise), name);
}

/// What a grammar without plain actions gives for one.
pub fn no_token<T>() -> T {
    unreachable!()
}

/// The kind of the previous token, for an `end` variant with `after`.
#[inline]
pub fn previous<'s>(lexer: &mut impl AnyLexer<'s>) -> u8 {
    lexer.parts().1.state.previous
}
