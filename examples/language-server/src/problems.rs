//! Lexing errors, and their quick fixes.

use lexer_core::{Edit, Span};
use lsp_types::{Diagnostic, DiagnosticSeverity, TextEdit};

use crate::file::File;

pub struct Problem {
    pub diagnostic: Diagnostic,
    /// A title, and the edit.
    pub fix: Option<(String, TextEdit)>,
}

pub fn all(file: &File) -> Vec<Problem> {
    let mut problems = Vec::new();
    file.tokens.diagnostics(&file.text, |error| {
        let diagnostic = Diagnostic {
            range: file.range(error.span()),
            severity: Some(DiagnosticSeverity::ERROR),
            message: error.to_string(),
            ..Diagnostic::default()
        };
        let fix = mend(file, &error).map(|(span, new)| {
            let old = file.text.byte_slice(span.clone()).to_string();
            let title = match (old.as_str(), new.as_str()) {
                ("", _) => format!("Insert `{new}`"),
                (_, "") => format!("Remove `{}`", old.escape_debug()),
                _ => format!("Write `{new}` for `{old}`"),
            };
            (title, TextEdit::new(file.range(span), new))
        });
        problems.push(Problem { diagnostic, fix });
    });
    problems
}

/// The text to replace, and what to put there.
fn mend(file: &File, error: &lexer_core::Diagnostic) -> Option<(Span, String)> {
    if let Some((offset, closer)) = error.closer() {
        return Some((offset..offset, closer.into()));
    }
    let repair = error.repair()?;
    let new = match repair.edit {
        Edit::Insert(c) | Edit::Replace(c) => c.into(),
        Edit::Delete => String::new(),
        Edit::Swap => file.text.byte_slice(repair.span.clone()).to_string().chars().rev().collect(),
        _ => return None,
    };
    Some((repair.span, new))
}
