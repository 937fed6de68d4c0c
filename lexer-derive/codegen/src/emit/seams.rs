//! The compile errors for lexing a text in parts, where that could give other tokens than the whole.

use proc_macro2::TokenStream;
use quote::quote;

use super::Lexer;
use lexer_automata::pattern::Then;
use lexer_automata::plan::{rule_across_lines, rule_looking_back};

/// The items `LINES_ERROR` and `PIECES_ERROR`, which the runtime raises where they apply.
pub fn errors(Lexer { grammar, automaton, answers, .. }: &Lexer) -> TokenStream {
    let label = |rule: usize| &grammar.rules[rule].source.label;
    let streamable = |method| {
        grammar.callbacks_read_on().then(|| {
            format!("under `{method}` a callback could read past the end of the source; add `#[lexer(streamable)]`")
        })
    };
    let changes_mode = |rule: usize| grammar.rules[rule].then != Then::Stay;
    let across = grammar.rules.iter().position(|rule| rule.source.has_body());
    let lines = across.or_else(|| rule_across_lines(automaton, answers, changes_mode)).map(|rule| {
        format!(
            "`resume_line` would cut {} at a line's end; keep `\\n` out of that rule, give its inside a mode, \
             or use a `Document`",
            label(rule)
        )
    });
    let forgotten = if !grammar.options.modes.is_empty() {
        Some("the modes".into())
    } else if grammar.is_sequenced() {
        Some("the previous token and the indentation".into())
    } else {
        rule_looking_back(automaton)
            .map(|rule| format!("the text that {} looks back at", label(rule)))
    };
    let pieces = forgotten.map(|what| {
        format!(
            "a lexer for each piece, as `new_partial` needs, would forget {what}; use a `Feeder`"
        )
    });
    let lines = lines.or_else(|| streamable("resume_line")).into_iter();
    let pieces = pieces.or_else(|| streamable("new_partial")).into_iter();
    quote! {
        #(const LINES_ERROR: __rt::Option<&'static __rt::str> = __rt::Some(#lines);)*
        #(const PIECES_ERROR: __rt::Option<&'static __rt::str> = __rt::Some(#pieces);)*
    }
}
