//! Keeping the state right around a callback, in a grammar with modes, `after` or indentation.
//!
//! A match is noted in the state after its callback has run, since only then is it known what the
//! match gives. While the callback runs, the match is *pending*. Two things need care:
//!
//! - The callback may lex on, as in `lex.clone().next()`. The next token may depend on the pending
//!   one, so [`note_early`] notes that as its rule's own variant first.
//! - The callback of a trivia rule may give a token that is content. No indent has come before
//!   it, so [`end`] puts the token off until the levels have changed.

use super::progress::{PendingMatch, Progress};
use super::sequence::{self, needs_level_change, Emitted};
use crate::lexer::grammar::{Grammar, StateOf, Storage};
use crate::machine::{Action, Line};

/// What [`end`] needs from before the callback.
pub(super) struct Before<S: Storage> {
    /// The pending match of an outer callback, if that has called for this match by lexing on.
    outer: PendingMatch,
    line: Option<Line>,
    /// The state and the match's start, if content would have to be put off.
    restart: Option<(StateOf<S>, usize)>,
}

/// Makes the match of `action` the pending one. Call it before generated code runs.
#[inline(always)]
pub(super) fn begin<G: Grammar, S: Storage>(
    progress: &mut Progress<S>,
    action: Action,
) -> Before<S> {
    let line = progress.state.layout().map(|layout| layout.line);
    let mut before = Before { outer: PendingMatch::None, line, restart: None };
    if const { G::FEATURES.callbacks_meet_state() } {
        let pending = PendingMatch::Unnoted { action: action.packed(), is_clone: false };
        before.outer = core::mem::replace(&mut progress.pending, pending);
    }
    if const { G::FEATURES.has_late_content } && action.is_of_rule() && needs_level_change(progress)
    {
        before.restart = Some((progress.state.clone(), progress.start));
    }
    before
}

/// Notes what the pending match has `emitted`, which is `None` if the lexer stops. False if that is
/// a token which is not to be given now: a dropped `newline`, or content that is put off.
#[inline(always)]
pub(super) fn end<G: Grammar, S: Storage>(
    progress: &mut Progress<S>,
    bytes: &[u8],
    action: Action,
    emitted: Option<Emitted>,
    before: Before<S>,
) -> bool {
    let mut pending = PendingMatch::None;
    if const { G::FEATURES.callbacks_meet_state() } {
        pending = core::mem::replace(&mut progress.pending, before.outer);
        // The callback has morphed the lexer and back, which loses the pending match. The other
        // grammar could only guess how far the line had got.
        if let (PendingMatch::None, Some(line), Some(layout)) =
            (pending, before.line, progress.state.layout())
        {
            layout.continue_line(line);
        }
    }
    let (true, Some(emitted)) = (G::FEATURES.is_sequenced, emitted) else { return true };
    match (pending, emitted, before.restart) {
        // The layout has had this token already. It is the previous one again, though, whatever
        // the callback has lexed since.
        (PendingMatch::Noted { is_given, .. }, ..) if emitted == expected::<G>(action) => {
            sequence::note_previous::<G>(progress, emitted, is_given);
            is_given
        }
        (_, Emitted::Token(variant), Some((state, start)))
            if G::VARIANTS[variant].role.is_content()
                && start == progress.start
                && needs_level_change(progress) =>
        {
            put_off::<G, S>(progress, variant, state);
            false
        }
        _ => sequence::note::<G>(progress, bytes, action, emitted),
    }
}

/// Lets the levels change before a token that has turned out to be content. The layout holds a unit
/// variant until then. It cannot hold fields, so the callback of any other runs again, from `state`.
#[cold]
fn put_off<G: Grammar, S: Storage>(progress: &mut Progress<S>, variant: usize, state: StateOf<S>) {
    let length = u32::try_from(progress.end - progress.start).ok();
    let held = length.filter(|_| G::VARIANTS[variant].is_unit).map(|n| (variant as u16, n));
    if held.is_none() {
        progress.state = state;
    }
    progress.state.layout().into_iter().for_each(|layout| layout.begin_line_late(held));
    progress.end = progress.start;
}

/// What the rule of `action` gives, unless its callback says otherwise.
fn expected<G: Grammar>(action: Action) -> Emitted {
    let other = if action.is_of_rule() { Emitted::Nothing } else { Emitted::Error };
    G::variant_of(action).map_or(other, Emitted::Token)
}

/// Notes the pending match, if there is one, so that the next token that its callback lexes
/// follows it.
#[inline(always)]
pub(crate) fn note_early<G: Grammar>(progress: &mut Progress<impl Storage>, bytes: &[u8]) {
    if let (true, PendingMatch::Unnoted { action, is_clone }) =
        (G::FEATURES.has_callbacks, progress.pending)
    {
        note_as_expected::<G>(progress, bytes, Action::unpack(action), is_clone);
    }
}

/// Notes the pending match in a lexer that a callback has cloned. The interpreter calls this for a
/// grammar that has only modes, whose cycle has no step 1; there a callback's own lexer has
/// nothing to note.
#[inline(always)]
pub(super) fn note_in_clone<G: Grammar>(progress: &mut Progress<impl Storage>, bytes: &[u8]) {
    if let PendingMatch::Unnoted { is_clone: true, .. } = progress.pending {
        note_early::<G>(progress, bytes);
    }
}

#[inline(never)]
fn note_as_expected<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    bytes: &[u8],
    action: Action,
    is_clone: bool,
) {
    // A clone makes the rule's change of mode too. A push that fails puts an error in the token's place.
    let overflows = is_clone
        && (core::mem::take(&mut progress.state.too_deep)
            || !progress.try_change_mode::<G>(G::then(action)));
    let emitted = if overflows { Emitted::Error } else { expected::<G>(action) };
    let is_given = sequence::note::<G>(progress, bytes, action, emitted);
    progress.pending = PendingMatch::Noted { has_changed_mode: is_clone && !overflows, is_given };
}
