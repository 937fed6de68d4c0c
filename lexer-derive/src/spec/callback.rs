//! Callbacks. They stay tokens: parsing expressions would need all of syn.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::items::{punctuation, ungroup, Item};

/// The members of a lexer that never read further input.
const LOCAL_MEMBERS: [&str; 11] = [
    "slice",
    "span",
    "extras",
    "remainder",
    "source",
    "bump",
    "keep",
    "mode",
    "begin",
    "push_mode",
    "pop_mode",
];

pub struct Callback {
    pub tokens: TokenStream,
    pub span: Span,
    pub is_closure: bool,
    /// A closure that uses `?` and ends in `Ok(..)`, so that nothing says what its error type is.
    pub needs_error_type: bool,
    /// It calls `bump_past` or `bump_nested`, or hands the lexer to code that might.
    pub may_read_on: bool,
}

impl Callback {
    pub fn new(item: &Item) -> Self {
        let tokens = ungroup(&item.0);
        let is_bar = |token: &TokenTree| punctuation(token) == Some('|');
        let closure = match &tokens[..] {
            [bar, rest @ ..] if is_bar(bar) => Some(rest),
            [keyword, bar, rest @ ..] if is_word(keyword, "move") && is_bar(bar) => Some(rest),
            _ => None,
        };
        let parts = closure.and_then(|rest| Some(rest.split_at(rest.iter().position(is_bar)?)));
        let (needs_error_type, may_read_on) = parts.map_or((false, true), |(parameters, body)| {
            let lexer = parameters.iter().find(|token| !is_word(token, "mut"));
            let escapes = match lexer {
                Some(TokenTree::Ident(lexer)) => lexer != "_" && escapes(&lexer.to_string(), body),
                _ => true,
            };
            (needs_error_type(&body[1..]), escapes)
        });
        let (span, is_closure) = (item.span(), closure.is_some());
        Self { tokens: item.stream(), span, is_closure, needs_error_type, may_read_on }
    }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn inside(token: &TokenTree) -> Vec<TokenTree> {
    match token {
        TokenTree::Group(group) => group.stream().into_iter().collect(),
        _ => Vec::new(),
    }
}

fn escapes(lexer: &str, tokens: &[TokenTree]) -> bool {
    tokens.iter().enumerate().any(|(at, token)| {
        let stays_local = || match &tokens[at + 1..] {
            [dot, member, ..] => {
                punctuation(dot) == Some('.')
                    && LOCAL_MEMBERS.iter().any(|name| is_word(member, name))
            }
            _ => false,
        };
        is_word(token, lexer) && !stays_local() || escapes(lexer, &inside(token))
    })
}

fn contains(tokens: &[TokenTree], wanted: fn(&TokenTree) -> bool) -> bool {
    tokens.iter().any(|token| wanted(token) || contains(&inside(token), wanted))
}

fn needs_error_type(body: &[TokenTree]) -> bool {
    match body {
        [block @ TokenTree::Group(group)] if group.delimiter() == Delimiter::Brace => {
            needs_error_type(&inside(block))
        }
        [.., ok, TokenTree::Group(_)] if is_word(ok, "Ok") => {
            contains(body, |token| punctuation(token) == Some('?'))
                && !contains(body, |token| is_word(token, "return"))
        }
        _ => false,
    }
}
