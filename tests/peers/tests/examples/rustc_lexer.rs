//! The tokenize example's Rust grammar beside rustc's lexer, on the sources of our dependencies.

use std::ops::Range;
use std::path::Path;
use std::process::Command;

use rustc_lexer::{FrontmatterAllowed, TokenKind};

use crate::{corpus, rust};

/// An operator of several characters is cut into single ones, as rustc's lexer gives them.
fn ours(text: &str) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    for (token, span) in rust::Token::lexer(text).spanned() {
        assert!(token.is_ok(), "{:?}", &text[span]);
        if text[span.clone()].bytes().all(|b| b.is_ascii_punctuation() && !b"_'\"".contains(&b)) {
            spans.extend(span.map(|at| at..at + 1));
        } else {
            spans.push(span);
        }
    }
    spans
}

fn rustcs(text: &str) -> Vec<Range<usize>> {
    let mut end = rustc_lexer::strip_shebang(text).unwrap_or(0);
    let tokens = rustc_lexer::tokenize(&text[end..], FrontmatterAllowed::No).filter_map(|token| {
        let start = end;
        end += token.len as usize;
        match token.kind {
            TokenKind::Whitespace
            | TokenKind::LineComment { .. }
            | TokenKind::BlockComment { .. } => None,
            _ => Some(start..end),
        }
    });
    tokens.collect()
}

#[test]
fn token_boundaries_agree_on_syn_and_regex_syntax() {
    let output = Command::new(env!("CARGO")).args(["metadata", "--format-version=1"]).output();
    let metadata: serde_json::Value = serde_json::from_slice(&output.unwrap().stdout).unwrap();
    let mut files = Vec::new();
    for package in metadata["packages"].as_array().unwrap() {
        if package["name"] == "syn" || package["name"] == "regex-syntax" {
            let manifest = Path::new(package["manifest_path"].as_str().unwrap());
            files.extend(corpus::files(manifest.parent().unwrap(), "rs"));
        }
    }
    assert!(files.len() > 100);
    for file in files {
        let text = std::fs::read_to_string(&file).unwrap();
        let (ours, rustcs) = (ours(&text), rustcs(&text));
        let difference = ours.iter().zip(&rustcs).find(|(ours, rustcs)| ours != rustcs);
        let shown = difference.map(|(ours, rustcs)| (&text[ours.clone()], &text[rustcs.clone()]));
        assert_eq!((shown, ours.len()), (None, rustcs.len()), "{}", file.display());
    }
}
