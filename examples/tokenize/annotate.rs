//! A lexing error as annotated source.

use std::io::{self, IsTerminal};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexer_core::{Diagnostic, LineIndex, Source};

/// The bytes of a line that are shown on either side of an error's start. Showing whole lines
/// would take quadratic time on a minified file with many errors.
const CONTEXT: usize = 80;

pub fn annotate(diagnostic: &Diagnostic, path: &str, text: &str, lines: &LineIndex) -> String {
    let span = diagnostic.span();
    let before = &text[text.find_boundary(span.start.saturating_sub(CONTEXT))..span.start];
    let after = &text[span.start..text.find_boundary(text.len().min(span.start + CONTEXT))];
    let before = before.rsplit('\n').next().unwrap_or_default();
    let after = after.split('\n').next().unwrap_or_default();
    let place = lines.position(span.start);
    let marked = before.len()..before.len() + span.len().min(after.len());
    let snippet = Snippet::source([before, after].concat())
        .line_start(place.line)
        .annotation(AnnotationKind::Primary.span(marked));
    let title = format!("{path}:{place}: {diagnostic}");
    let renderer = if io::stderr().is_terminal() { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[Level::ERROR.primary_title(title).element(snippet)])
}
