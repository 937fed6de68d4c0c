//! What each token means for the next, in a grammar with `after` or indentation.
//!
//! Whoever drives such a lexer calls these on its state: [`is_owing`] before it looks for a match,
//! [`pass`] for text that the fast path drops, [`precede`] on the match, and [`follow`] on its outcome.

use super::lex::{Item, Lex};
use crate::machine::action::{LAYOUT_FAULT, MARK, NEWLINE, UNMATCHED};
use crate::machine::{Array, Layout, LineRole, Match, State};
use crate::text::Span;

/// The set of rules that will read the next token.
#[inline(always)]
pub(crate) fn condition<'s, T: Lex<'s>>(state: &State<impl Array<u8>, impl Sized>) -> u8 {
    match T::__SHAPE.is_sequenced {
        true => T::__tables().condition(state.mode, state.previous),
        false => state.mode,
    }
}

/// Whether an empty item is due, which only the exact path gives.
#[inline(always)]
pub(crate) fn is_owing(state: &mut State<impl Array<u8>, impl Array<Layout>>) -> bool {
    state.layout().is_some_and(|layout| layout.is_settling())
}

/// Takes in text that gave no token which counts.
#[inline(always)]
pub(crate) fn pass<'s, T: Lex<'s>>(
    state: &mut State<impl Array<u8>, impl Array<Layout>>,
    bytes: &[u8],
    span: Span,
) {
    if let Some(layout) =
        state.layout().filter(|layout| layout.is_leading() && T::__SHAPE.tab_width > 0)
    {
        layout.pass(bytes.get(span).unwrap_or_default(), T::__SHAPE.tab_width);
    }
}

/// The empty match that must come before one at `start` with `action`, which is then found again.
#[inline(always)]
pub(crate) fn precede<'s, T: Lex<'s>>(
    state: &mut State<impl Array<u8>, impl Array<Layout>>,
    start: usize,
    action: u32,
) -> Option<Match> {
    let layout = state.layout().filter(|layout| layout.is_leading())?;
    let counts = (action < LAYOUT_FAULT || action == UNMATCHED) && T::__counts(action);
    counts.then(|| layout.begin_line(start))?
}

/// Takes in what the match at `span` gave, and passes it on unless the layout drops it.
#[inline(always)]
pub(crate) fn follow<'s, T: Lex<'s>>(
    state: &mut State<impl Array<u8>, impl Array<Layout>>,
    bytes: &[u8],
    span: Span,
    action: u32,
    outcome: Option<Item<'s, T>>,
) -> Option<Item<'s, T>> {
    let is_made_up = action >= LAYOUT_FAULT && !matches!(action, UNMATCHED | NEWLINE);
    let mut is_given = true;
    match &outcome {
        Some(None) => return outcome,
        None if action == MARK => return outcome,
        None => {}
        Some(Some(Ok(token))) => {
            let (previous, role) = token.__bearing();
            is_given = is_made_up || state.layout().is_none_or(|layout| layout.admit(role));
            state.previous = if is_given { previous } else { state.previous };
        }
        Some(Some(Err(_))) => {
            state.previous = 0;
            match state.layout() {
                Some(layout) if action == LAYOUT_FAULT => layout.mend(),
                Some(layout) if !is_made_up && !layout.is_leading() => {
                    layout.admit(LineRole::Content);
                }
                _ => {}
            }
        }
    }
    pass::<T>(state, bytes, span);
    outcome.filter(|_| is_given)
}
