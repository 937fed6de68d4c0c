//! What each token means for the next, in a grammar with `after` or indentation.
//!
//! Whoever drives such a lexer calls these on its state: [`owed`] before it looks for a match,
//! [`pass`] for text that the fast path drops, [`precede`] on the match, and [`follow`] on its outcome.

use super::lex::{Item, Lex};
use crate::machine::action::{LAYOUT_FAULT, MARK, NEWLINE, UNMATCHED};
use crate::machine::{Array, Layout, LineRole, Match, Search, State};
use crate::scan::{run_until, Lanes, Vector};
use crate::text::{array, Span};

/// The set of rules that will read the next token.
#[inline(always)]
pub(crate) fn condition<'s, T: Lex<'s>>(state: &State<impl Array<u8>, impl Sized>) -> u8 {
    match T::__SHAPE.is_sequenced {
        true => T::__tables().condition(state.mode, state.previous),
        false => state.mode,
    }
}

/// The empty match that the line's first token is still waiting for.
#[inline(always)]
pub(crate) fn owed(
    state: &mut State<impl Array<u8>, impl Array<Layout>>,
    pos: usize,
) -> Option<Match> {
    Some(state.layout().filter(|layout| layout.is_settling())?.settle(pos))
}

/// Whether there is one.
#[cfg(feature = "alloc")]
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
        let text = bytes.get(span.clone()).unwrap_or_default();
        match text {
            [.., b'\n'] => layout.pass_line_end(),
            _ if are_spaces(bytes, span) => {
                layout.pass_spaces(text.len().try_into().unwrap_or(u32::MAX))
            }
            _ => pass_other(layout, text, T::__SHAPE.tab_width),
        }
    }
}

/// Whether `span` is short and all spaces. Its length takes no branch.
#[inline(always)]
fn are_spaces(bytes: &[u8], span: Span) -> bool {
    let Some(text) = bytes.get(span.start..).and_then(<[u8]>::first_chunk::<32>) else {
        return false;
    };
    let [low, high] = [0, 1].map(|half| u32::from(Lanes::load(array(text, half)).is(b' ').bits()));
    (low | high << 16).trailing_ones() as usize >= span.len()
}

/// Mostly this is a comment, which changes nothing after its first character.
#[inline(never)]
fn pass_other(layout: &mut Layout, text: &[u8], tab_width: u32) {
    let is_within_line = |byte| !matches!(byte, b'\n' | b'\r');
    let line_end =
        run_until::<true, true>(text, 0, |v| v.is(b'\n').or(v.is(b'\r')), is_within_line);
    match text {
        [0x21..=0xFF, ..] if line_end == text.len() => layout.pass_trivia(),
        _ => layout.pass(text, tab_width),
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

/// The exact search at `start`. It is brief where [`precede`] would have an error found again.
#[inline(always)]
pub(crate) fn search<'s, T: Lex<'s>>(
    state: &mut State<impl Array<u8>, impl Array<Layout>>,
    start: usize,
) -> Search {
    let is_unsettled =
        state.layout().is_some_and(|layout| layout.is_leading() && !layout.is_level());
    Search::new(condition::<T>(state), start, is_unsettled && T::__counts(UNMATCHED))
}

/// Takes in a token of the variant with this index, and says whether it is to be given out.
#[inline(always)]
pub(crate) fn admit<'s, T: Lex<'s>>(
    state: &mut State<impl Array<u8>, impl Array<Layout>>,
    variant: usize,
    is_made_up: bool,
) -> bool {
    let (previous, role) = T::__BEARINGS[variant];
    let is_given = is_made_up || state.layout().is_none_or(|layout| layout.admit(role));
    state.previous = if is_given { previous } else { state.previous };
    is_given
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
            is_given = admit::<T>(state, token.__variant(), is_made_up);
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
