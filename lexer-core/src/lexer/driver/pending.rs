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
use crate::lexer::grammar::{Grammar, Storage, VariantFacts};
use crate::machine::Action;

/// What [`end`] needs from before the callback.
pub(super) struct Before {
    /// The pending match of an outer callback, if that has called for this match by lexing on.
    outer: PendingMatch,
    /// The match's start, if content would have to be put off.
    late_start: Option<usize>,
}

/// Makes the match of `action` the pending one. Call it before generated code runs.
#[inline(always)]
pub(super) fn begin<G: Grammar>(progress: &mut Progress<impl Storage>, action: Action) -> Before {
    let mut outer = PendingMatch::None;
    if const { G::FEATURES.callbacks_meet_state() } {
        let pending = PendingMatch::Unnoted { action: action.packed(), is_clone: false };
        outer = core::mem::replace(&mut progress.running.pending, pending);
    }
    let may_be_late =
        G::FEATURES.has_late_content && action.is_of_rule() && needs_level_change(progress);
    Before { outer, late_start: if may_be_late { Some(progress.place.start) } else { None } }
}

/// Notes what the pending match has `emitted`, which is `None` if the lexer stops. False if that is
/// a token which is not to be given now: a dropped `newline`, or content that is put off.
#[inline(always)]
pub(super) fn end<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    bytes: &[u8],
    action: Action,
    emitted: Option<Emitted>,
    before: Before,
) -> bool {
    let mut pending = PendingMatch::None;
    if const { G::FEATURES.callbacks_meet_state() } {
        pending = core::mem::replace(&mut progress.running.pending, before.outer);
    }
    let (true, Some(emitted)) = (G::FEATURES.is_sequenced, emitted) else { return true };
    // The layout can hold only a token without fields. The macro refuses a callback that could give another.
    let can_wait = |VariantFacts { role, is_unit, .. }| role.is_content() && is_unit;
    match (pending, emitted) {
        // The layout has had this token already. It is the previous one again, though, whatever
        // the callback has lexed since.
        (PendingMatch::Noted { is_given, .. }, _) if emitted == expected::<G>(action) => {
            sequence::note_previous::<G>(progress, emitted, is_given);
            is_given
        }
        (_, Emitted::Token(variant))
            if before.late_start == Some(progress.place.start)
                && can_wait(G::VARIANTS[variant])
                && needs_level_change(progress) =>
        {
            let length = progress.span().len();
            if let Some(layout) = progress.state.layout() {
                layout.begin_line_late(Action(variant as u32), length);
            }
            progress.place.end = progress.place.start;
            false
        }
        _ => sequence::note::<G>(progress, bytes, action, emitted),
    }
}

/// What the rule of `action` gives, unless its callback says otherwise.
fn expected<G: Grammar>(action: Action) -> Emitted {
    let other = if action.is_of_rule() { Emitted::Nothing } else { Emitted::Error };
    G::variant_of(action).map_or(other, Emitted::Token)
}

/// Whether a callback is running whose match the state does not know of yet.
#[inline(always)]
pub(crate) fn is_in_callback(progress: &Progress<impl Storage>) -> bool {
    matches!(progress.running.pending, PendingMatch::Unnoted { .. })
}

/// Marks `progress` as a clone, so that in a callback its next token is the one that will follow the
/// callback's own.
#[inline(always)]
pub(crate) fn mark_as_clone<G: Grammar>(progress: &mut Progress<impl Storage>) {
    if let (true, PendingMatch::Unnoted { is_clone, .. }) =
        (G::FEATURES.callbacks_meet_state(), &mut progress.running.pending)
    {
        *is_clone = true;
    }
}

/// Whether a callback is lexing on, and its own match must be noted first. In a grammar that has only
/// modes, only a clone has anything to note.
#[inline(always)]
pub(super) fn is_in_the_way<G: Grammar>(progress: &Progress<impl Storage>) -> bool {
    G::FEATURES.callbacks_meet_state()
        && matches!(progress.running.pending, PendingMatch::Unnoted { is_clone, .. } if is_clone || G::FEATURES.is_sequenced)
}

/// Notes the pending match, if it is in the way, so that the next token that its callback lexes
/// follows it.
#[inline(always)]
pub(crate) fn note_early<G: Grammar>(progress: &mut Progress<impl Storage>, bytes: &[u8]) {
    if let (true, PendingMatch::Unnoted { action, is_clone }) =
        (is_in_the_way::<G>(progress), progress.running.pending)
    {
        note_as_expected::<G>(progress, bytes, Action::unpack(action), is_clone);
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
        && (core::mem::take(&mut progress.state.modes.too_deep)
            || !progress.try_change_mode::<G>(G::then(action)));
    let emitted = if overflows { Emitted::Error } else { expected::<G>(action) };
    let is_given = sequence::note::<G>(progress, bytes, action, emitted);
    progress.running.pending =
        PendingMatch::Noted { has_changed_mode: is_clone && !overflows, is_given };
}
