//! From what a callback returns to the lexer's item. Generated code for a rule calls [`prepare`],
//! then the callback, and then [`conclude`].

use super::host::{Actions, Host, HostFor, Step, StepOf};
use super::progress::{PendingMatch, Progress};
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
    /// A field has not parsed. The lexer makes the error, and the rule's change of mode too.
    Unparsed,
}

/// What [`conclude`] needs from before a callback.
pub struct Call {
    start: usize,
    /// The groups of an outer callback, if that has called for this match by lexing on.
    outer_groups: Groups,
}

/// Readies the host for a callback, with the look-up of its rule's groups if it has some.
#[inline(always)]
pub fn prepare<'s, A: Actions<'s>>(host: &mut impl Host<'s>, lookup: Option<GroupLookup>) -> Call {
    let Span { start, end } = host.parts().1.span();
    prepare_with::<A>(host, lookup.map(|lookup| (lookup, [start, end, ABSENT])))
}

/// [`prepare`] for a rule with `closer` or `take`, whose token has this `body`.
#[inline(always)]
pub fn prepare_enclosed<'s, A: Actions<'s>>(
    host: &mut impl Host<'s>,
    lookup: GroupLookup,
    body: Span,
) -> Call {
    let start = host.parts().1.place.start;
    prepare_with::<A>(host, Some((lookup, [start, body.start, body.end])))
}

#[inline(always)]
fn prepare_with<'s, A: Actions<'s>>(host: &mut impl Host<'s>, own: Groups) -> Call {
    let Progress { place, running, .. } = host.parts().1;
    if const { A::__Grammar::FEATURES.callbacks_read_on } {
        running.is_unclosed = false;
    }
    let groups = running.groups.slice_mut().first_mut();
    Call { start: place.start, outer_groups: groups.and_then(|old| core::mem::replace(old, own)) }
}

/// Undoes [`prepare`].
#[inline(always)]
pub(crate) fn finish(progress: &mut Progress<impl Storage>, call: &Call) {
    progress.running.groups.slice_mut().fill(call.outer_groups);
}

/// Acts on the `outcome` of a match of the rule with the index `rule`, whose change of mode is `then`.
#[inline(always)]
pub fn conclude<'s, A: Actions<'s>>(
    host: &mut impl HostFor<'s, A>,
    call: Call,
    outcome: Outcome<A::__Token, A::Error>,
    then: Then,
    rule: u16,
) -> StepOf<'s, A> {
    let progress = host.parts().1;
    finish(progress, &call);
    // A callback that lexes on may have met an error of its own.
    if progress.place.start != call.start {
        progress.set_error(None);
    }
    if A::__Grammar::FEATURES.has_modes {
        let is_made =
            matches!(progress.running.pending, PendingMatch::Noted { has_changed_mode: true, .. });
        let is_good = matches!(outcome, Outcome::Emit(_) | Outcome::Skip | Outcome::Unparsed);
        if is_good && !is_made && !progress.state.modes.too_deep {
            progress.change_mode::<A::__Grammar>(then);
        }
        if progress.state.modes.too_deep {
            return overflow::<A>(host, rule);
        }
    }
    match outcome {
        Outcome::Emit(token) => Step::Item(Ok(token)),
        Outcome::Skip => Step::Skipped,
        Outcome::Error(error) => {
            record_refusal(progress, A::__kind(&error), rule);
            Step::Item(Err(error))
        }
        Outcome::Refused | Outcome::Unparsed => {
            record_refusal(progress, None, rule);
            recorded_error::<A>(host)
        }
    }
}

/// Gives the error that the lexer has recorded, as a value of the user's error type.
#[inline(always)]
pub fn recorded_error<'s, A: Actions<'s>>(host: &mut impl HostFor<'s, A>) -> StepOf<'s, A> {
    if const { A::__Grammar::FEATURES.has_error_callback } {
        return Step::Item(Err(call_error_callback::<A>(host)));
    }
    let kind = host.parts().1.latest_error().map_or(LexError::Unexpected, |error| error.kind);
    Step::Item(Err(A::__error(host, kind)))
}

/// The value that the error callback makes.
#[inline(never)]
fn call_error_callback<'s, A: Actions<'s>>(host: &mut impl HostFor<'s, A>) -> A::Error {
    let (call, progress) = (prepare::<A>(host, None), host.parts().1);
    make_pending_an_error(progress);
    let record = *progress.latest_error();
    let error = A::__error(host, record.map_or(LexError::Unexpected, |record| record.kind));
    let progress = host.parts().1;
    finish(progress, &call);
    // The callback may have moved the span, or replaced the lexer, as `morph` does, and lost the record.
    let span = progress.span();
    progress.set_error(record.map(|record| ErrorRecord::new(span, record.kind, record.cause)));
    error
}

/// Tells a callback which lexes on that an error comes before its token, and not the rule's token.
#[inline]
fn make_pending_an_error(progress: &mut Progress<impl Storage>) {
    if let PendingMatch::Unnoted { action, .. } = &mut progress.running.pending {
        if Action::unpack(*action).is_of_rule() {
            *action = Action::UNMATCHED.packed();
        }
    }
}

/// Makes the change of mode of the error rule with the index `rule`, and records its error. False if
/// that change is a push which fails.
#[inline]
pub fn begin_rejection<'s, A: Actions<'s>>(
    host: &mut impl HostFor<'s, A>,
    then: Then,
    rule: u16,
) -> bool {
    let progress = host.parts().1;
    progress.change_mode::<A::__Grammar>(then);
    make_pending_an_error(progress);
    record(progress, LexError::Rejected, rule);
    !progress.state.modes.too_deep
}

/// Gives an error of `kind` over the current match, which the rule with the index `rule` has made.
#[inline(always)]
pub fn reject<'s, A: Actions<'s>>(
    host: &mut impl HostFor<'s, A>,
    kind: LexError,
    rule: u16,
) -> StepOf<'s, A> {
    record(host.parts().1, kind, rule);
    recorded_error::<A>(host)
}

/// [`reject`] for a match that is the rule's own, though it makes no token. So it makes the change of mode `then`.
#[inline(always)]
pub fn spoil<'s, A: Actions<'s>>(
    host: &mut impl HostFor<'s, A>,
    kind: LexError,
    then: Then,
    rule: u16,
) -> StepOf<'s, A> {
    let is_changed =
        !A::__Grammar::FEATURES.has_modes || host.parts().1.try_change_mode::<A::__Grammar>(then);
    reject::<A>(host, if is_changed { kind } else { LexError::TooDeep }, rule)
}

/// Gives the error of a rule whose push has failed, in place of its token.
#[inline(always)]
pub fn overflow<'s, A: Actions<'s>>(host: &mut impl HostFor<'s, A>, rule: u16) -> StepOf<'s, A> {
    host.parts().1.state.modes.too_deep = false;
    reject::<A>(host, LexError::TooDeep, rule)
}

#[cold]
fn record(progress: &mut Progress<impl Storage>, kind: LexError, rule: u16) {
    let is_unclosed = kind == LexError::Incomplete && progress.running.is_unclosed;
    let cause = if is_unclosed { Cause::Unclosed { rule } } else { Cause::Refused { rule } };
    progress.set_error(Some(ErrorRecord::new(progress.span(), kind, cause)));
}

/// Records that a callback has refused its match, with an error of `kind` if that is known.
#[cold]
fn record_refusal(progress: &mut Progress<impl Storage>, kind: Option<LexError>, rule: u16) {
    let is_unclosed = progress.running.is_unclosed;
    let otherwise = if is_unclosed { LexError::Incomplete } else { LexError::Rejected };
    record(progress, kind.unwrap_or(otherwise), rule);
}

/// The body of `__plain` in a grammar that has no plain action, and so never calls it.
pub fn no_token<T>() -> T {
    unreachable!()
}

/// The host's span.
#[inline(always)]
pub fn span_of<'s>(host: &mut impl Host<'s>) -> Span {
    host.parts().1.span()
}

/// The kind of the previous token, for an `end` variant with `after`.
#[inline]
pub fn previous<'s>(host: &mut impl Host<'s>) -> u8 {
    host.parts().1.state.previous
}

/// Calls `body`, which is the code of one rule, in a stack frame of its own. An unoptimised build
/// gives each local its own slot, so one frame for all rules would grow with their number.
#[inline]
pub fn in_own_frame<R>(body: impl FnOnce() -> R) -> R {
    body()
}
