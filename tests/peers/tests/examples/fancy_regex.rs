//! The pre-tokenizer beside fancy-regex, which runs the published pattern.

use std::sync::LazyLock;

use fancy_regex::Regex;

use crate::{cl100k::Token, corpus};

const PATTERN: &str = r"(?i:'s|'t|'re|'ve|'m|'ll|'d)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+";

fn compare(text: &str) -> Result<usize, String> {
    static REGEX: LazyLock<Regex> = LazyLock::new(|| Regex::new(PATTERN).unwrap());
    let ours = Token::lexer(text).spanned().map(|(token, span)| token.map(|_| &text[span]).ok());
    let theirs = REGEX.find_iter(text).map(|found| Some(found.unwrap().as_str()));
    corpus::same(&Vec::from_iter(ours), &Vec::from_iter(theirs))
}

#[test]
fn random_texts_are_cut_alike() {
    let parts = "'|s|LL|re|ſ|é|中|\u{301}|1|٣| | |\t|\n|\r|\u{A0}|\u{FEFF}|.|🦀";
    corpus::compare_random(&Vec::from_iter(parts.split('|')), compare);
}

#[test]
#[ignore = "scripts/compare/pretokenizer runs it"]
fn real_texts_are_cut_alike() {
    corpus::compare_all(&["txt", "md", "rs", "c", "py"], compare);
}
