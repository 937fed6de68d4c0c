//! What each token means for the next: the parts of the cycle's steps that `after`, indentation
//! and modes add.

use super::grammar::{Grammar, VariantFacts};
use super::progress::{AtHand, Progress};
use super::room::{Room, StateOf};
use crate::machine::action::{FALLBACK, LAYOUT_FAULT, NEWLINE, STOP, UNMATCHED};
use crate::machine::{Array, Layout, Line, LineRole, Match, ModeStack, Search, State, Tabs};
use crate::scan::{run_until, Lanes, Vector};
use crate::text::{array, Span};

/// What a match has given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gift {
    /// A token of the variant with this index.
    Token(usize),
    Error,
    Nothing,
}

/// Whether the state has something to give, or to take in, before the next match.
#[inline(always)]
pub(crate) fn is_owing<G: Grammar>(progress: &mut Progress<impl Room>) -> bool {
    let owes = |layout: &mut Layout| {
        layout.is_settling() || G::SHAPE.has_late_content && layout.is_holding()
    };
    progress.state.layout().is_some_and(owes) || G::SHAPE.has_callbacks && progress.is_in_callback()
}

/// The match after the span that takes no search.
#[inline(always)]
pub(crate) fn due<G: Grammar>(progress: &mut Progress<impl Room>, bytes: &[u8]) -> Option<Match> {
    let is_at_end = !progress.edges.partial && progress.end >= bytes.len();
    let falls_back = !progress.is_line && progress.falls_back::<G>();
    let due = progress.state.due(progress.end, is_at_end && !progress.is_line && !falls_back);
    due.or(is_at_end.then_some(Match::good(if falls_back { FALLBACK } else { STOP }, progress.end)))
}

/// The exact search after the span. It is brief where [`precede`] would have an error found again.
#[inline(always)]
pub(crate) fn search<G: Grammar>(progress: &mut Progress<impl Room>) -> Search {
    let is_brief = is_unsettled(progress) && G::counts(UNMATCHED);
    Search::new(progress.condition::<G>(), progress.end, is_brief)
        .falling_back(progress.falls_back::<G>())
}

/// Whether the levels must change before the line's first token that counts.
#[inline(always)]
fn is_unsettled(progress: &mut Progress<impl Room>) -> bool {
    progress.state.layout().is_some_and(|layout| layout.is_leading() && !layout.is_level())
}

/// Whether a token of `variant` would neither begin a line nor end one. It is then always given.
#[inline(always)]
pub(crate) fn is_inside_line<G: Grammar>(
    progress: &mut Progress<impl Room>,
    variant: usize,
) -> bool {
    !G::SHAPE.is_sequenced
        || progress.state.layout().is_none_or(|layout| {
            !layout.is_leading() && G::VARIANTS[variant].role != LineRole::Newline
        })
}

/// Takes in text that gave no token which counts.
#[inline(always)]
pub(crate) fn pass<G: Grammar>(
    state: &mut State<impl ModeStack, impl Array<Layout>>,
    bytes: &[u8],
    span: Span,
) {
    if let Some(layout) =
        state.layout().filter(|layout| layout.is_leading() && G::SHAPE.tabs.width > 0)
    {
        let text = bytes.get(span.clone()).unwrap_or_default();
        match text {
            [.., b'\n'] => layout.pass_line_end(),
            _ if are_spaces(bytes, span) => {
                layout.pass_spaces(text.len().try_into().unwrap_or(u32::MAX))
            }
            _ => pass_other(layout, text, G::SHAPE.tabs),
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
fn pass_other(layout: &mut Layout, text: &[u8], tabs: Tabs) {
    let is_within_line = |byte| !matches!(byte, b'\n' | b'\r');
    let line_end =
        run_until::<true, true>(text, 0, |v| v.is(b'\n').or(v.is(b'\r')), is_within_line);
    match text {
        [0x21..=0xFF, ..] if line_end == text.len() => layout.pass_trivia(),
        _ => layout.pass(text, tabs),
    }
}

/// `action`, or that of an empty match which must come first. The other is then found again.
#[inline(always)]
pub(crate) fn precede<G: Grammar>(progress: &mut Progress<impl Room>, action: u32) -> u32 {
    let Some(layout) = progress.state.layout().filter(|layout| layout.is_leading()) else {
        return action;
    };
    let counts = (action < LAYOUT_FAULT || action == UNMATCHED) && G::counts(action);
    let Some(made) = counts.then(|| layout.begin_line(progress.start)).flatten() else {
        return action;
    };
    (progress.end, progress.fault) = (made.end, made.fault(made.end, 0, progress.edges.opening));
    progress.choose_path();
    made.action
}

/// Takes in what the current match has given, and says whether that is to be given out.
#[inline(always)]
pub(crate) fn note<G: Grammar>(
    progress: &mut Progress<impl Room>,
    bytes: &[u8],
    action: u32,
    gift: Gift,
) -> bool {
    if const { !G::SHAPE.is_sequenced } {
        return true;
    }
    let is_made_up = action >= LAYOUT_FAULT && !matches!(action, UNMATCHED | NEWLINE);
    let (span, state, mut is_given) = (progress.span(), &mut progress.state, true);
    match gift {
        Gift::Token(variant) => {
            let VariantFacts { kind, role, is_hidden, .. } = G::VARIANTS[variant];
            is_given = is_made_up || state.layout().is_none_or(|layout| layout.admit(role));
            state.previous = if is_given && !is_hidden { kind } else { state.previous };
            match state.layout().filter(|layout| layout.is_leading()) {
                Some(layout) if role == LineRole::Newline => {
                    pass_newline::<G>(layout, bytes.get(span).unwrap_or_default());
                    return is_given;
                }
                Some(_) => {}
                None => return is_given,
            }
        }
        Gift::Error => {
            state.previous = 0;
            match state.layout() {
                Some(layout) if action == LAYOUT_FAULT => layout.mend(!span.is_empty()),
                Some(layout) if !is_made_up => layout.admit_error(),
                _ => {}
            }
        }
        Gift::Nothing => {}
    }
    match state.layout().filter(|_| G::joins_lines(action)) {
        Some(layout) => layout.join_lines(),
        None => pass::<G>(state, bytes, span),
    }
    is_given
}

#[inline(always)]
fn pass_newline<G: Grammar>(layout: &mut Layout, text: &[u8]) {
    match text {
        _ if G::SHAPE.tabs.width == 0 => {}
        [.., b'\n'] => layout.pass_line_end(),
        _ => layout.pass_newline(text, G::SHAPE.tabs),
    }
}

/// What [`note_outcome`] needs from before a callback.
pub(crate) struct Before<R: Room> {
    /// The match at hand for the callback, if any, that has called for this one.
    outer: AtHand,
    line: Option<Line>,
    /// The state and the start, if a token that counts would come too late for its indentation.
    unsettled: Option<(StateOf<R>, usize)>,
}

/// Call before an action that may run a callback.
#[inline(always)]
pub(crate) fn take_in_hand<G: Grammar, R: Room>(
    progress: &mut Progress<R>,
    action: u32,
) -> Before<R> {
    let line = progress.state.layout().map(|layout| layout.line);
    let mut before = Before { outer: AtHand::Nothing, line, unsettled: None };
    if const { G::SHAPE.callbacks_meet_state() } {
        let pending = AtHand::Pending { action: action as u16, is_peek: false };
        before.outer = core::mem::replace(&mut progress.at_hand, pending);
    }
    if const { G::SHAPE.has_late_content } && action < LAYOUT_FAULT && is_unsettled(progress) {
        before.unsettled = Some((progress.state.clone(), progress.start));
    }
    before
}

/// [`note`] after such an action. It has no `gift` if the lexer stops.
#[inline(always)]
pub(crate) fn note_outcome<G: Grammar, R: Room>(
    progress: &mut Progress<R>,
    bytes: &[u8],
    action: u32,
    gift: Option<Gift>,
    before: Before<R>,
) -> bool {
    let mut at_hand = AtHand::Nothing;
    if const { G::SHAPE.callbacks_meet_state() } {
        at_hand = core::mem::replace(&mut progress.at_hand, before.outer);
        // The callback has morphed the lexer and back, and the other could only guess at the line.
        if let (AtHand::Nothing, Some(line), Some(layout)) =
            (at_hand, before.line, progress.state.layout())
        {
            layout.continue_line(line);
        }
    }
    let (true, Some(gift)) = (G::SHAPE.is_sequenced, gift) else { return true };
    match (at_hand, gift, before.unsettled) {
        (AtHand::Noted { is_given, .. }, ..) if gift == expected::<G>(action) => {
            progress.state.previous = match gift {
                Gift::Token(variant) if is_given && !G::VARIANTS[variant].is_hidden => {
                    G::VARIANTS[variant].kind
                }
                Gift::Error => 0,
                _ => progress.state.previous,
            };
            is_given
        }
        (_, Gift::Token(variant), Some((state, start)))
            if G::VARIANTS[variant].role.counts()
                && start == progress.start
                && is_unsettled(progress) =>
        {
            put_off::<G, R>(progress, variant, state);
            false
        }
        _ => note::<G>(progress, bytes, action, gift),
    }
}

/// Lets the levels change before a token that has turned out to count. No state can hold its
/// fields, so the callback of a variant that has some runs again, from `state`.
#[cold]
fn put_off<G: Grammar, R: Room>(progress: &mut Progress<R>, variant: usize, state: StateOf<R>) {
    let length = u32::try_from(progress.end - progress.start).ok();
    let held = length.filter(|_| G::VARIANTS[variant].is_unit).map(|n| (variant as u16, n));
    if held.is_none() {
        progress.state = state;
    }
    progress.state.layout().into_iter().for_each(|layout| layout.begin_line_late(held));
    progress.end = progress.start;
}

/// What the rule of `action` gives unless its callback says otherwise.
fn expected<G: Grammar>(action: u32) -> Gift {
    let other = if action < LAYOUT_FAULT { Gift::Nothing } else { Gift::Error };
    G::variant_of(action).map_or(other, Gift::Token)
}

/// Takes in the match at hand, if any, for a callback that lexes on.
#[inline(always)]
pub(crate) fn note_at_hand<G: Grammar>(progress: &mut Progress<impl Room>, bytes: &[u8]) {
    if let (true, AtHand::Pending { action, is_peek }) = (G::SHAPE.has_callbacks, progress.at_hand)
    {
        note_early::<G>(progress, bytes, action.into(), is_peek);
    }
}

/// That, for a clone only. Without `after` and indentation, no other lexer has anything to take in.
#[inline(always)]
pub(crate) fn note_peeked<G: Grammar>(progress: &mut Progress<impl Room>, bytes: &[u8]) {
    if let AtHand::Pending { is_peek: true, .. } = progress.at_hand {
        note_at_hand::<G>(progress, bytes);
    }
}

#[inline(never)]
fn note_early<G: Grammar>(
    progress: &mut Progress<impl Room>,
    bytes: &[u8],
    action: u32,
    is_peek: bool,
) {
    // A push that fails puts an error in the token's place.
    let overflows = is_peek
        && (core::mem::take(&mut progress.state.too_deep)
            || !progress.state.change_mode(G::then(action), G::SHAPE.mode_depth));
    let gift = if overflows { Gift::Error } else { expected::<G>(action) };
    let is_given = note::<G>(progress, bytes, action, gift);
    progress.at_hand = AtHand::Noted { has_switched: is_peek && !overflows, is_given };
}
