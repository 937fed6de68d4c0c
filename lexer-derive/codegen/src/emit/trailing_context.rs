//! Cutting a match with `followed_by` back to its head.

use proc_macro2::TokenStream;
use quote::quote;

use super::bytes::class_pattern;
use super::{number, Lexer};
use lexer_automata::automaton::Split;

/// The statement that cuts a match of `rule` back to its head, if it has a context in it.
pub fn statement(lexer: &Lexer, rule: usize) -> Option<TokenStream> {
    Some(match &lexer.automaton.forest.splits[rule] {
        Split::None => return None,
        Split::ContextLength(length) => quote!(__rt::drop_context::<__Grammar>(__host, #length);),
        Split::HeadLength(length) => quote!(__rt::keep_head::<__Grammar>(__host, #length);),
        Split::Trailing(classes) => {
            let classes = class_pattern(classes);
            quote!(__rt::drop_trailing::<__Grammar>(__host, |__class| ::core::matches!(__class, #classes));)
        }
        Split::Search(entry) => {
            let entry = number(entry.0);
            quote!(if !__rt::search_head::<__Grammar>(__host, #entry) { return __rt::Step::End; })
        }
    })
}
