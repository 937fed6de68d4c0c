//! The token cycle: the steps from one token to the next. Every way to consume a lexer runs them.
//!
//! 1. A *queued* token, such as a dedent, comes before any text is read.
//! 2. *Find* a match, which is a span and an action: by the fast path, or else by the interpreter.
//! 3. The *layout* may put a change of indentation before that match.
//! 4. *Act* on the match: make a token, change the mode, or run generated code.
//! 5. *Note* what it gave, for `after` and the layout.
//!
//! Steps 1, 3 and 5 are compiled only for a grammar that has a use for them: one with modes, `after`,
//! indentation or `tokens` rules.
//!
//! Take the rules `Name = [a-z]+`, `Int = [0-9]+` with a callback, and a skip for `#.*`, on the text
//! `x1#c`. [`find`] gives the plain action of `Name`, and [`make_token`] makes it. Next it gives the
//! action of `Int`, and [`resolve`] has the host run the callback. Then it gives the skip, which
//! resolves to [`Step::Skipped`], so the cycle starts again. At the end of the text it gives
//! `INTERPRET`, which resolves to [`Step::End`].

use super::host::{Actions, HostFor, Item, Step, StepOf};
use super::interpret::interpret;
use super::recovery::recover;
use super::sequence::{self, Emitted};
use super::short_errors::short_end;
use super::{empty, margin, pending, queue};
use crate::lexer::grammar::Grammar;
use crate::machine::{Action, Empties};
use crate::text::cold_path;

/// What [`resolve`] makes of a match.
// The alignment keeps this enum in memory. One that fitted two registers would be packed into
// them, and taken apart again with shifts.
#[repr(align(32))]
enum Resolved<S> {
    /// The token of this plain action is to be given. It is made last, since the optimiser would
    /// turn any branch after that into an unpredictable jump on the token's kind.
    Plain(Action),
    Step(S),
}

/// What the match at the host's span leads to, whose `action` has come from [`find`] or from a list.
/// This is for a caller that must look at each match, the skipped ones too.
#[inline(always)]
pub(crate) fn step_from<'s, A: Actions<'s>>(
    host: &mut impl HostFor<'s, A>,
    action: Action,
) -> StepOf<'s, A> {
    match resolve::<A>(host, action) {
        Resolved::Plain(action) => Step::Item(Ok(make_token::<A>(host, action))),
        Resolved::Step(step) => step,
    }
}

/// The next item, for a caller that is a loop itself: turns of the cycle until one gives an item.
#[inline(always)]
pub(crate) fn lex_in_loop<'s, A: Actions<'s>>(host: &mut impl HostFor<'s, A>) -> Item<'s, A> {
    lex_watching::<A, _>(host, |_| {})
}

/// [`lex_in_loop`], which calls `on_skip` after each match that gives nothing.
#[inline(always)]
pub(crate) fn lex_watching<'s, A: Actions<'s>, H: HostFor<'s, A>>(
    host: &mut H,
    mut on_skip: impl FnMut(&H),
) -> Item<'s, A> {
    loop {
        let action = find::<A, _>(host);
        if const { A::__Grammar::FEATURES.is_sequenced } && note_if_ordinary::<A>(host, action) {
            return Some(Ok(make_token::<A>(host, action)));
        }
        match resolve::<A>(host, action) {
            Resolved::Plain(action) => return Some(Ok(make_token::<A>(host, action))),
            Resolved::Step(Step::Item(item)) => return Some(item),
            Resolved::Step(Step::End) => return None,
            Resolved::Step(Step::Skipped) => on_skip(host),
        }
    }
}

/// The next item, for a caller that takes one at a time, as a parser does.
///
/// It gives what `lex_in_loop` gives. But the optimiser hoists a loop's constants into registers
/// before the loop, and such a caller would pay for that with each token. So here the first match is
/// found outside any loop, and the matches after a skip are found out of line.
#[inline(always)]
pub fn lex<'s, A: Actions<'s>>(host: &mut impl HostFor<'s, A>) -> Item<'s, A> {
    let mut action = find::<A, _>(host);
    if !note_if_ordinary::<A>(host, action) {
        action = loop {
            match resolve::<A>(host, action) {
                Resolved::Plain(action) => break action,
                Resolved::Step(Step::Item(item)) => return Some(item),
                Resolved::Step(Step::End) => return None,
                Resolved::Step(Step::Skipped) if const { has_small_cycle::<A::__Grammar>() } => {
                    return lex_cold::<A>(host)
                }
                Resolved::Step(Step::Skipped) => action = find_cold::<A>(host),
            }
        };
    }
    Some(Ok(make_token::<A>(host, action)))
}

/// Whether a second copy of the whole cycle costs little code. [`lex`] then needs no loop at all.
const fn has_small_cycle<G: Grammar>() -> bool {
    G::FEATURES.ends_plainly && !G::FEATURES.has_callbacks
}

/// The next item after a skip. If skips come only from the interpreter, it finds that item too,
/// which saves a copy of the fast path.
#[inline(never)]
fn lex_cold<'s, A: Actions<'s>>(host: &mut impl HostFor<'s, A>) -> Item<'s, A> {
    if const { !A::__Grammar::FEATURES.skips_only_blanks } {
        return lex_in_loop::<A>(host);
    }
    loop {
        host.parts().1.empty_span();
        match step_from::<A>(host, Action::INTERPRET) {
            Step::Item(item) => return Some(item),
            Step::End => return None,
            Step::Skipped => {}
        }
    }
}

#[inline(never)]
fn find_cold<'s, A: Actions<'s>>(host: &mut impl HostFor<'s, A>) -> Action {
    find::<A, _>(host)
}

/// Step 1, and step 2 as far as the fast path goes. It sets the span to the match and gives its action.
/// `INTERPRET` and `FAILED` leave the rest of step 2 to [`resolve`].
#[inline(always)]
pub(crate) fn find<'s, A: Actions<'s>, H: HostFor<'s, A>>(host: &mut H) -> Action {
    if const { H::IS_WINDOW } {
        let (_, progress, notes) = host.window_parts();
        if let Some(action) = notes.and_then(|notes| notes.resume(progress)) {
            return action;
        }
    }
    let (bytes, progress) = host.parts();
    progress.check_invariants();

    // Step 1.
    if const { !A::__Grammar::FEATURES.ends_plainly } && queue::has_urgent::<A::__Grammar>(progress)
    {
        cold_path();
        if let Some(action) = queue::take::<A::__Grammar>(progress, bytes) {
            return action;
        }
    }

    if let Some(action) = queue::take_part(progress) {
        return action;
    }

    // Step 2. The prefilter passes over any blanks before the match, and they may be a line's margin.
    let from = progress.place.end;
    let action = progress.find::<A::__Grammar>(bytes);
    if const { A::__Grammar::FEATURES.has_layout } {
        margin::pass::<A::__Grammar>(&mut progress.state, bytes, from..progress.place.start);
    }
    if const { A::__Grammar::FEATURES.counts_empties } && progress.place.start > from {
        progress.state.empties = Empties::NONE;
    }
    action
}

/// Steps 3 to 5 for the commonest match: a plain token that neither begins nor ends a line, and so
/// needs only to be noted. False, with nothing done, for any other match.
#[inline(always)]
fn note_if_ordinary<'s, A: Actions<'s>>(host: &mut impl HostFor<'s, A>, action: Action) -> bool {
    let (bytes, progress) = host.parts();
    A::__Grammar::is_plain(action)
        && sequence::is_inside_line::<A::__Grammar>(progress, action.variant())
        && sequence::note::<A::__Grammar>(progress, bytes, action, Emitted::Token(action.variant()))
}

/// The rest of step 2, and steps 3 to 5, for any match that [`find`] has given.
#[inline(always)]
fn resolve<'s, A: Actions<'s>>(
    host: &mut impl HostFor<'s, A>,
    mut action: Action,
) -> Resolved<StepOf<'s, A>> {
    let features = A::__Grammar::FEATURES;
    if !features.is_sequenced && A::__Grammar::is_plain(action) {
        return Resolved::Plain(action);
    }

    // Step 2: what the fast path has left open.
    if let Action::FAILED = action {
        let (bytes, progress) = host.parts();
        action = recover::<A::__Grammar>(progress, bytes);
    }
    if const { A::__Grammar::FEATURES.has_empty_matches } {
        let (bytes, progress) = host.parts();
        if empty::is_current::<A::__Grammar>(progress, action) {
            // An error without text may have had this very span.
            progress.set_error(None);
            if empty::is_in_doubt::<A::__Grammar>(progress, bytes, action) {
                action = Action::INTERPRET;
            }
        }
    }
    if let Action::INTERPRET = action {
        cold_path();
        let (bytes, progress, notes) = host.window_parts();
        progress.place.end = progress.place.start;
        action = if progress.place.end < bytes.len() {
            interpret::<A::__Grammar>(progress, bytes, notes)
        } else if const { A::__Grammar::FEATURES.ends_plainly } {
            progress.set_error(None);
            return Resolved::Step(Step::End);
        } else {
            queue::take_last::<A::__Grammar>(progress, bytes)
        };
        match action {
            Action::STOP => return Resolved::Step(Step::End),
            Action::BYTE_ORDER_MARK => return Resolved::Step(Step::Skipped),
            _ => {}
        }
    }
    if const { A::__Grammar::FEATURES.counts_empties } {
        let (bytes, progress) = host.parts();
        if empty::is_current::<A::__Grammar>(progress, action)
            && progress.state.empties.are_circling()
        {
            action = empty::break_circle::<A::__Grammar>(progress, bytes);
        }
    }
    if let Action::UNMATCHED = action {
        let (bytes, progress) = host.parts();
        let mut end = progress.place.end;
        if const { A::__Grammar::FEATURES.has_short_errors } {
            end = short_end(A::__Grammar::tables(), bytes, progress.span());
        }
        host.parts().1.place.end = host.end_of_error(end);
    }
    let (bytes, progress) = host.parts();
    debug_assert!(!action.is_unresolved());

    // Step 3.
    if const { A::__Grammar::FEATURES.is_sequenced } {
        action =
            sequence::precede_by_layout::<A::__Grammar>(progress, bytes, action, A::__always_skips);
    }

    // Steps 4 and 5, for an action that needs no generated code. A push that fails does need it.
    let simple = match A::__Grammar::as_plain(action) {
        Some(plain) if progress.try_change_mode::<A::__Grammar>(A::__Grammar::then(action)) => {
            plain
        }
        _ => action,
    };
    if A::__Grammar::is_plain(simple) {
        let emitted = Emitted::Token(simple.variant());
        return match sequence::note::<A::__Grammar>(progress, bytes, action, emitted) {
            true => Resolved::Plain(simple),
            false => dropped_line_end::<A>(),
        };
    }
    if A::__Grammar::is_skip(simple) {
        sequence::note::<A::__Grammar>(progress, bytes, action, Emitted::Nothing);
        return Resolved::Step(Step::Skipped);
    }
    act::<A>(host, action)
}

/// Steps 4 and 5, for an action that needs generated code, and so may run a callback.
#[inline(always)]
fn act<'s, A: Actions<'s>>(
    host: &mut impl HostFor<'s, A>,
    action: Action,
) -> Resolved<StepOf<'s, A>> {
    let before = pending::begin::<A::__Grammar>(host.parts().1, action);
    let step = A::__act(host, action);
    let emitted = match &step {
        Step::Item(Ok(token)) => Some(Emitted::Token(A::__variant(token))),
        Step::Item(Err(_)) => Some(Emitted::Error),
        Step::Skipped => Some(Emitted::Nothing),
        Step::End => None,
    };
    let (bytes, progress) = host.parts();
    if pending::end::<A::__Grammar>(progress, bytes, action, emitted, before) {
        Resolved::Step(step)
    } else if progress.place.start < progress.place.end {
        dropped_line_end::<A>()
    } else {
        // The token waits behind a change of indentation, and has no text until it comes again.
        Resolved::Step(Step::Skipped)
    }
}

/// What a `newline` comes as where the layout drops it: the `otherwise` variant, or nothing.
#[inline(always)]
fn dropped_line_end<'s, A: Actions<'s>>() -> Resolved<StepOf<'s, A>> {
    match A::__Grammar::FEATURES.otherwise {
        Some(plain) => Resolved::Plain(plain),
        None => Resolved::Step(Step::Skipped),
    }
}

/// The token of a plain action, at the host's span.
#[inline(always)]
fn make_token<'s, A: Actions<'s>>(host: &mut impl HostFor<'s, A>, action: Action) -> A::__Token {
    debug_assert!(A::__Grammar::is_plain(action));
    let span = host.parts().1.span();
    A::__plain(action, host.whole_source(), span)
}
