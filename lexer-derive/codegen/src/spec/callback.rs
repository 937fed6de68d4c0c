//! Callbacks. They stay tokens, since parsing expressions would need all of syn.
//!
//! A callback's spelling may change how fast its code is, and never a token. Where the macro leaves
//! a callback out for its spelling, `emit/actions.rs` has the compiler check that spelling's
//! meaning.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::ext::IdentExt;

use super::items::{punctuation, ungroup, Item};
use lexer_automata::lean::Collect;

/// A closure of up to so many tokens is always inlined.
const MOST_INLINED_TOKENS: usize = 40;

#[derive(Clone)]
pub struct Callback {
    pub tokens: TokenStream,
    pub span: Span,
    pub is_closure: bool,
    /// It is a closure that uses `?` and ends in `Ok(..)`, so that nothing says what its error type
    /// is.
    pub needs_error_type: bool,
    /// It is `|lex| lex.slice()`.
    pub is_slice: bool,
    /// It is a closure that is worth a copy at each call.
    pub is_small: bool,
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
        let is_slice = matches!(closure, Some([TokenTree::Ident(lexer), bar, body @ ..])
            if is_bar(bar) && is_slice(body, &lexer.unraw().to_string()));
        let is_small = body.is_some_and(|body| size(body) <= MOST_INLINED_TOKENS);
        // As in logos, statements need no braces.
        let braced = body
            .filter(|body| body.iter().any(|token| punctuation(token) == Some(';')))
            .map(|body| {
                let parameters = &tokens[..tokens.len() - body.len()];
                quote_spanned!(span=> #(#parameters)* { #(#body)* })
            });
        Self {
            tokens: braced.unwrap_or_else(|| item.stream()),
            span,
            is_closure,
            needs_error_type,
            is_slice,
            is_small,
        }
    }

    /// Whether it is spelled `logos::skip`.
    pub fn is_logos_skip(&self) -> bool {
        self.tokens.to_string().replace(' ', "") == "logos::skip"
    }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident.unraw() == word)
}

fn inside(token: &TokenTree) -> Vec<TokenTree> {
    match token {
        TokenTree::Group(group) => group.stream().into_iter().collect_vec(),
        _ => Vec::new(),
    }
}

fn contains(tokens: &[TokenTree], wanted: fn(&TokenTree) -> bool) -> bool {
    tokens.iter().any(|token| wanted(token) || contains(&inside(token), wanted))
}

fn size(tokens: &[TokenTree]) -> usize {
    tokens.iter().map(|token| 1 + size(&inside(token))).sum()
}

fn is_slice(body: &[TokenTree], lexer: &str) -> bool {
    match body {
        [block @ TokenTree::Group(group)] if group.delimiter() == Delimiter::Brace => {
            is_slice(&inside(block), lexer)
        }
        [name, dot, method, arguments @ TokenTree::Group(_)] => {
            is_word(name, lexer)
                && punctuation(dot) == Some('.')
                && is_word(method, "slice")
                && inside(arguments).is_empty()
        }
        _ => false,
    }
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
