//! Semantic tokens.

use lsp_types::{Position, SemanticToken, SemanticTokensEdit};

use crate::file::File;

/// The numbers that one token takes in a message.
const NUMBERS: usize = 5;

/// A token of several lines comes once for each, since not every client takes it whole.
pub fn all(file: &File) -> Vec<SemanticToken> {
    let (mut data, mut last) = (Vec::new(), Position::default());
    for (token, span) in &file.tokens {
        let Some(token_type) = token.ok().and_then(|token| token.colour()) else { continue };
        for line in file.lines.line_at(span.start)..=file.lines.line_at(span.end) {
            let (start, text) = file.line(line);
            let range = file.range(span.start.max(start)..span.end.min(start + text.len_bytes()));
            let (at, length) = (range.start, range.end.character - range.start.character);
            let origin = if at.line == last.line { last.character } else { 0 };
            let (delta_line, delta_start) = (at.line - last.line, at.character - origin);
            if length > 0 {
                data.push(SemanticToken {
                    delta_line,
                    delta_start,
                    length,
                    token_type,
                    token_modifiers_bitset: 0,
                });
                last = at;
            }
        }
    }
    data
}

/// The edit that turns `old` into `new`, if they differ. Places are relative, so it is short.
pub fn delta(old: &[SemanticToken], new: &[SemanticToken]) -> Option<SemanticTokensEdit> {
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let (old, new) = (&old[start..], &new[start..]);
    let kept = old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
    (old != new).then(|| SemanticTokensEdit {
        start: (NUMBERS * start) as u32,
        delete_count: (NUMBERS * (old.len() - kept)) as u32,
        data: Some(new[..new.len() - kept].to_vec()),
    })
}
