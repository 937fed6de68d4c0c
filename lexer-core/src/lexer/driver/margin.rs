//! Measuring a line's margin from the text that the lexer passes over. The layout can take any text
//! a byte at a time; these functions spare it the common cases.

use crate::lexer::grammar::Grammar;
use crate::machine::{Array, Layout, ModeStack, Part, State, Tabs};
use crate::scan::{run_until, NativeVector, Vector};
use crate::text::{array, Span};

/// Shows the layout the text at `span`, which gave no content. It matters only before a line's first
/// content.
#[inline(always)]
pub(super) fn pass<G: Grammar>(
    state: &mut State<impl ModeStack, impl Array<Layout>, impl Array<Part>>,
    bytes: &[u8],
    span: Span,
) {
    if let Some(layout) =
        state.layout().filter(|layout| layout.is_leading() && G::FEATURES.tabs.width > 0)
    {
        let text = bytes.get(span.clone()).unwrap_or_default();
        match text {
            [.., b'\n'] => layout.pass_line_end(),
            _ if are_spaces(bytes, span) => {
                layout.pass_spaces(text.len().try_into().unwrap_or(u32::MAX))
            }
            _ => pass_other(layout, text, G::FEATURES.tabs),
        }
    }
}

/// Shows the layout the `text` of a `newline` token, which may hold the next line's margin.
#[inline(always)]
pub(super) fn pass_newline<G: Grammar>(layout: &mut Layout, text: &[u8]) {
    match text {
        _ if G::FEATURES.tabs.width == 0 => {}
        [.., b'\n'] => layout.pass_line_end(),
        _ => layout.pass_newline(text, G::FEATURES.tabs),
    }
}

/// Whether `span` is short and all spaces. It takes no branch on the length, which is unpredictable.
#[inline(always)]
fn are_spaces(bytes: &[u8], span: Span) -> bool {
    let Some(text) = bytes.get(span.start..).and_then(<[u8]>::first_chunk::<32>) else {
        return false;
    };
    let [low, high] =
        [0, 1].map(|half| u32::from(NativeVector::load(array(text, half)).is(b' ').bits()));
    (low | high << 16).trailing_ones() as usize >= span.len()
}

/// Shows the layout text that is not all spaces. Mostly that is a comment within one line, which
/// changes nothing after its first character.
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
