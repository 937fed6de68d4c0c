//! Callbacks. They stay tokens: parsing expressions would need all of syn.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::items::{punctuation, ungroup, Item};

#[derive(Clone)]
pub struct Callback {
    pub tokens: TokenStream,
    pub span: Span,
    pub is_closure: bool,
    /// A closure that uses `?` and ends in `Ok(..)`, so that nothing says what its error type is.
    pub needs_error_type: bool,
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
        let body = closure.and_then(|rest| Some(&rest[rest.iter().position(is_bar)? + 1..]));
        let needs_error_type = body.is_some_and(needs_error_type);
        let (span, is_closure) = (item.span(), closure.is_some());
        Self { tokens: item.stream(), span, is_closure, needs_error_type }
    }

    pub fn is_logos_skip(&self) -> bool {
        self.tokens.to_string().replace(' ', "") == "logos::skip"
    }

    /// Whether it is the runtime's `skip`, by its name.
    pub fn always_skips(&self) -> bool {
        let tokens = ungroup(&self.tokens.clone().into_iter().collect::<Vec<_>>());
        !self.is_closure && tokens.last().is_some_and(|last| is_word(last, "skip"))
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
