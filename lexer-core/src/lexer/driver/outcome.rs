//! From what a callback returns to the lexer's item. Generated code for a rule calls [`prepare`],
//! then the callback, and then [`conclude`].

use super::host::{Actions, Host, Step, StepOf};
use super::progress::{PendingMatch, Progress, Signal};
use crate::lexer::grammar::{Grammar, GroupLookup, Groups, Storage};
use crate::machine::{Action, Array, Cause, ErrorRecord, LexError, Then, ABSENT};
use crate::text::Span;

/// What a callback's return value means.
pub enum Outcome<T, E> {
    /// The match gives this token.
    Emit(T),
    /// The match gives nothing.
    Skip,
    /// The match gives the callback's own error.
    Error(E),
    /// The callback has returned `None` or `false`, so the lexer makes the error.
    Refused,
}

/// What [`conclude`] needs from before a callback.
pub struct Call {
    start: usize,
    /// The groups of an outer callback, if that has called for this match by lexing on.
    outer_groups: Groups,
}

/// Readies the lexer for a callback, with the look-up of its rule's groups if it has some.
#[inline(always)]
pub fn prepare<'s, L: Host<'s>>(lexer: &mut L, lookup: Option<GroupLookup>) -> Call {
    let Span { start, end } = lexer.parts().1.span();
    prepare_with(lexer, lookup.map(|lookup| (lookup, [start, end, ABSENT])))
}

/// [`prepare`] for a rule with a closer, whose token has this `body`.
#[inline(always)]
pub fn prepare_enclosed<'s, L: Host<'s>>(lexer: &mut L, lookup: GroupLookup, body: Span) -> Call {
    let start = lexer.parts().1.start;
    prepare_with(lexer, Some((lookup, [start, body.start, body.end])))
}

#[inline(always)]
fn prepare_with<'s, L: Host<'s>>(lexer: &mut L, own: Groups) -> Call {
    let progress = lexer.parts().1;
    if L::CAN_STARVE {
        progress.signal = Signal::None;
    }
    let place = progress.groups.slice_mut().first_mut();
    Call {
        start: progress.start,
        outer_groups: place.and_then(|place| core::mem::replace(place, own)),
    }
}

/// Undoes [`prepare`]. False if the callback has lacked input, so that its outcome does not count.
#[inline(always)]
fn finish<'s, L: Host<'s>>(lexer: &mut L, call: &Call) -> bool {
    let progress = lexer.parts().1;
    progress.groups.slice_mut().fill(call.outer_groups);
    !(L::CAN_STARVE && matches!(progress.signal, Signal::Starved))
}

/// Acts on the `outcome` of a match of the rule with the index `rule`, whose change of mode is `then`.
#[inline(always)]
pub fn conclude<'s, A: Actions<'s>>(
    lexer: &mut A::__Lexer,
    call: Call,
    outcome: Outcome<A::__Token, A::Error>,
    then: Then,
    rule: u16,
) -> StepOf<'s, A> {
    if !finish(lexer, &call) {
        crate::text::cold_path();
        return Step::End;
    }
    let progress = lexer.parts().1;
    // A callback that lexes on may have met an error of its own.
    if progress.start != call.start {
        progress.set_error(None);
    }
    if A::__Grammar::FEATURES.has_modes {
        let is_made =
            matches!(progress.pending, PendingMatch::Noted { has_changed_mode: true, .. });
        let is_good = matches!(outcome, Outcome::Emit(_) | Outcome::Skip);
        if is_good && !is_made && !progress.state.too_deep {
            progress.change_mode::<A::__Grammar>(then);
        }
        if progress.state.too_deep {
            return overflow::<A>(lexer, rule);
        }
    }
    match outcome {
        Outcome::Emit(token) => Step::Item(Ok(token)),
        Outcome::Skip => Step::Skipped,
        Outcome::Error(error) => {
            record_refusal(lexer, A::__kind(&error), rule);
            Step::Item(Err(error))
        }
        Outcome::Refused => {
            record_refusal(lexer, None, rule);
            recorded_error::<A>(lexer)
        }
    }
}

/// Gives the error that the lexer has recorded, as a value of the user's error type.
#[inline(always)]
pub fn recorded_error<'s, A: Actions<'s>>(lexer: &mut A::__Lexer) -> StepOf<'s, A> {
    if const { A::__Grammar::FEATURES.has_error_callback } {
        return match call_error_callback::<A>(lexer) {
            Some(error) => Step::Item(Err(error)),
            None => Step::End,
        };
    }
    let kind = lexer.parts().1.latest_error().map_or(LexError::Unexpected, |error| error.kind);
    Step::Item(Err(A::__error(lexer, kind)))
}

/// The value that the error callback makes, or `None` if it has lacked input.
#[inline(never)]
fn call_error_callback<'s, A: Actions<'s>>(lexer: &mut A::__Lexer) -> Option<A::Error> {
    let (call, progress) = (prepare(lexer, None), lexer.parts().1);
    make_pending_an_error(progress);
    let record = progress.latest_error();
    let error = A::__error(lexer, record.map_or(LexError::Unexpected, |record| record.kind));
    finish(lexer, &call).then(|| {
        // The callback may have replaced the lexer, as `morph` does, and lost the record.
        let progress = lexer.parts().1;
        progress.set_error(record.map(|record| ErrorRecord { start: progress.start, ..record }));
        error
    })
}

/// Tells a callback which lexes on that an error comes before its token, and not the rule's token.
#[inline]
fn make_pending_an_error(progress: &mut Progress<impl Storage>) {
    if let PendingMatch::Unnoted { action, .. } = &mut progress.pending {
        if Action::unpack(*action).is_of_rule() {
            *action = Action::UNMATCHED.packed();
        }
    }
}

/// Makes the change of mode of the error rule with the index `rule`, and records its error. False if
/// that change is a push which fails.
#[inline]
pub fn begin_rejection<'s, A: Actions<'s>>(lexer: &mut A::__Lexer, then: Then, rule: u16) -> bool {
    let progress = lexer.parts().1;
    progress.change_mode::<A::__Grammar>(then);
    make_pending_an_error(progress);
    record(progress, LexError::Rejected, rule);
    !progress.state.too_deep
}

/// Gives an error of `kind` over the current match, which the rule with the index `rule` has made.
#[inline(always)]
pub fn reject<'s, A: Actions<'s>>(
    lexer: &mut A::__Lexer,
    kind: LexError,
    rule: u16,
) -> StepOf<'s, A> {
    record(lexer.parts().1, kind, rule);
    recorded_error::<A>(lexer)
}

/// Gives the error of a rule whose push has failed, in place of its token.
#[inline(always)]
pub fn overflow<'s, A: Actions<'s>>(lexer: &mut A::__Lexer, rule: u16) -> StepOf<'s, A> {
    lexer.parts().1.state.too_deep = false;
    reject::<A>(lexer, LexError::TooDeep, rule)
}

#[cold]
fn record(progress: &mut Progress<impl Storage>, kind: LexError, rule: u16) {
    let is_unclosed = kind == LexError::Incomplete && progress.signal == Signal::Unclosed;
    let cause = if is_unclosed { Cause::Unclosed { rule } } else { Cause::Refused { rule } };
    progress.set_error(Some(ErrorRecord { start: progress.start, kind, cause }));
}

/// Records that a callback has refused its match, with an error of `kind` if that is known.
#[cold]
fn record_refusal<'s>(lexer: &mut impl Host<'s>, kind: Option<LexError>, rule: u16) {
    lexer.read_log().iter().for_each(|log| log.note_refusal());
    let progress = lexer.parts().1;
    let is_unclosed = progress.signal == Signal::Unclosed;
    let otherwise = if is_unclosed { LexError::Incomplete } else { LexError::Rejected };
    record(progress, kind.unwrap_or(otherwise), rule);
}

/// The body of `__plain` in a grammar that has no plain action, and so never calls it.
pub fn no_token<T>() -> T {
    unreachable!()
}

/// The kind of the previous token, for an `end` variant with `after`.
#[inline]
pub fn previous<'s>(lexer: &mut impl Host<'s>) -> u8 {
    lexer.parts().1.state.previous
}

/// Calls `body`, which is the code of one rule, in a stack frame of its own. An unoptimised build
/// gives each local its own slot, so one frame for all rules would grow with their number.
#[inline]
pub fn in_own_frame<R>(body: impl FnOnce() -> R) -> R {
    body()
}
