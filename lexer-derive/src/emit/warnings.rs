//! Warnings. A stable macro can raise one only by using something deprecated.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::automaton::Hidden;
use crate::spec::Grammar;

pub fn warning(name: &str, span: Span, note: &str) -> TokenStream {
    let (declared, used) = (Ident::new(name, Span::call_site()), Ident::new(name, span));
    quote! {
        const _: () = {
            #[deprecated(note = #note)]
            const #declared: () = ();
            #used
        };
    }
}

pub fn never_wins(grammar: &Grammar, hidden: &[Hidden], utf8: bool) -> TokenStream {
    let of_rule = |Hidden { rule, by }: &Hidden| {
        let rule = &grammar.rules[rule.index()];
        let label = &rule.source.label;
        let note = match by {
            None => format!("{label} matches no text; correct it or remove it"),
            Some((winner, symbols)) => format!(
                "{label} can never win: {} takes \"{}\", for example; give it a higher `priority`, or remove it",
                grammar.rules[winner.index()].source.label,
                symbols.iter().map(|&symbol| escape(symbol, utf8)).collect::<String>(),
            ),
        };
        warning("RULE_NEVER_WINS", rule.span, &note)
    };
    hidden.iter().map(of_rule).collect()
}

fn escape(symbol: u32, utf8: bool) -> String {
    match char::from_u32(symbol) {
        Some(c) if utf8 || c.is_ascii() => c.escape_debug().to_string(),
        _ => format!("\\x{symbol:02X}"),
    }
}
