//! What each token means for the next: steps 3 and 5 of the token cycle.
//!
//! `after` needs the kind of the previous token. Indentation needs each line's margin, and puts
//! tokens of its own between the matches. Take the text `if\n  x`, with a skip rule for blanks:
//!
//! | The cycle finds | Here | It gives |
//! |---|---|---|
//! | `if` | [`precede_by_layout`]: the margin is 0, like the level. [`note`]: the line has content. | `If` |
//! | `\n` | [`note`]: a line with content ends, so the token is given | `Newline` |
//! | two blanks | [`note`]: the margin is 2 | nothing |
//! | `x` | [`precede_by_layout`]: the margin is wider than the level, so the match is put back | `Indent` |
//! | `x` again | [`note`]: the line has content | `Name` |
//! | the end | Nothing. In `queue.rs`, the line lacks its end, and a level is open. | `Newline`, `Dedent` |

use super::progress::Progress;
use super::{empty, margin};
use crate::lexer::grammar::{Grammar, Storage, VariantFacts};
use crate::machine::{Action, LineRole, Search};

/// What a match has given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Emitted {
    /// A token of the variant with this index.
    Token(usize),
    Error,
    /// The match was skipped.
    Nothing,
}

/// The interpreter's search for the next match. It is brief where [`precede_by_layout`] would put an
/// error back, to be found a second time.
#[inline(always)]
pub(super) fn new_search<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    needs_text: bool,
) -> Search {
    let is_brief = needs_level_change(progress) && G::is_content(Action::UNMATCHED);
    Search::new(progress.condition::<G>(), progress.place.end, needs_text, is_brief)
}

/// Whether content here would be its line's first, at a margin other than the innermost level's.
#[inline(always)]
pub(super) fn needs_level_change(progress: &mut Progress<impl Storage>) -> bool {
    progress.state.layout().is_some_and(|layout| layout.is_leading() && !layout.is_level())
}

/// Whether a token of `variant` would neither begin a line nor end one. It is then always given.
#[inline(always)]
pub(super) fn is_inside_line<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    variant: usize,
) -> bool {
    !G::FEATURES.is_sequenced
        || progress.state.layout().is_none_or(|layout| {
            !layout.is_leading() && G::VARIANTS[variant].role != LineRole::Newline
        })
}

/// Step 3. If the current match is its line's first content and the level changes, the match is put
/// back, and the action of an indent, a dedent or an error is given. Otherwise `action` is.
#[inline(always)]
pub(super) fn precede_by_layout<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    bytes: &[u8],
    action: Action,
    always_skips: impl Fn(Action) -> bool,
) -> Action {
    let Some(layout) = progress.state.layout().filter(|layout| layout.is_leading()) else {
        return action;
    };
    let has_text = action.is_of_rule() || matches!(action, Action::UNMATCHED);
    let is_content = has_text && G::is_content(action) && !always_skips(action);
    let Some(change) = is_content.then(|| layout.begin_line(progress.place.start)).flatten() else {
        return action;
    };
    debug_assert_eq!(change.end, progress.place.start, "a change of level has no text");
    progress.give_back::<G>(bytes, change.end);
    progress.set_error(change.error_record(change.end, 0, progress.state.opening));
    change.action
}

/// Step 5. Tells `after` and the layout what the current match has `emitted`. False if that is a
/// `newline` which the layout drops, as it does on a blank line or inside brackets.
#[inline(always)]
pub(crate) fn note<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    bytes: &[u8],
    action: Action,
    emitted: Emitted,
) -> bool {
    if const { !G::FEATURES.is_sequenced } {
        return true;
    }
    if const { G::FEATURES.counts_empties } {
        empty::note::<G>(progress, action);
    }
    // An indent, a dedent, the `end` variant and the errors of modes and levels are no part of a line.
    let is_in_line = action.is_of_rule() || matches!(action, Action::UNMATCHED | Action::NEWLINE);
    let span = progress.span();
    let is_given = match (emitted, progress.state.layout()) {
        (Emitted::Token(variant), Some(layout)) if is_in_line => {
            layout.admit(G::VARIANTS[variant].role)
        }
        (Emitted::Error, Some(layout)) => {
            if let Action::LAYOUT_ERROR = action {
                layout.mend(!span.is_empty());
            } else if is_in_line {
                layout.admit_error();
            }
            true
        }
        _ => true,
    };
    note_previous::<G>(progress, emitted, is_given);

    // Until a line has content, all text bears on its margin.
    if let Some(layout) = progress.state.layout().filter(|layout| layout.is_leading()) {
        match emitted {
            Emitted::Token(variant) if G::VARIANTS[variant].role == LineRole::Newline => {
                margin::pass_newline::<G>(layout, bytes.get(span).unwrap_or_default())
            }
            _ if G::joins_lines(action) => layout.join_lines(),
            _ => margin::pass::<G>(&mut progress.state, bytes, span),
        }
    }
    is_given
}

/// Tells `after` of the item that the consumer gets for the current match.
#[inline(always)]
pub(super) fn note_previous<G: Grammar>(
    progress: &mut Progress<impl Storage>,
    emitted: Emitted,
    is_given: bool,
) {
    let variant = match (emitted, G::FEATURES.otherwise) {
        (Emitted::Token(variant), _) if is_given => variant,
        (Emitted::Token(_), Some(otherwise)) if progress.place.start < progress.place.end => {
            otherwise.variant()
        }
        (Emitted::Error, _) => return progress.state.previous = 0,
        _ => return,
    };
    let VariantFacts { kind, is_hidden, .. } = G::VARIANTS[variant];
    progress.state.previous = if is_hidden { progress.state.previous } else { kind };
}
