//! What the lanes need. It is all constants and inline functions, so a program that lexes a token
//! at a time does not carry it.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::{number, Lexer};

/// The item `LANES`.
pub fn lanes(lexer: &Lexer) -> TokenStream {
    let Ok(lanes) = &lexer.shortcuts.lanes else { return TokenStream::new() };
    let array = |bytes: &[u8]| {
        let literal = Literal::byte_string(bytes);
        quote!(*#literal)
    };
    let fields = [
        ("base", &lanes.base),
        ("next", &lanes.next),
        ("check", &lanes.check),
        ("target", &lanes.target),
        ("set", &lanes.set),
        ("sets", &lanes.sets),
        ("starts", &lanes.starts),
        ("flags", &lanes.flags),
        ("modes", &lanes.modes),
    ];
    let names = fields.iter().map(|(name, _)| format_ident!("{name}"));
    let arrays = fields.iter().map(|(_, bytes)| array(bytes));
    let (narrow, wide) = (array(&lanes.classes[..128]), array(&lanes.classes[128..]));
    let (low, high, restart) =
        (array(&lanes.actions[0]), array(&lanes.actions[1]), array(&lanes.restart));
    let is_modal = lanes.mode_count > 1;
    let sizes = [lanes.base.len(), lanes.sets.len(), lanes.next.len(), lanes.starts.len()];
    let (wide_classes, mode_count) =
        (Literal::byte_string(&lanes.wide_classes), number(lanes.mode_count));
    quote! {
        const LANES: __rt::Option<&'static dyn __rt::LaneGrammar> = if __FAST {
            const __RESTARTING: __rt::LaneTables<#(#sizes,)* #is_modal> = __rt::LaneTables {
                #(#names: #arrays,)*
                classes: [#narrow, #wide],
                wide_classes: #wide_classes,
                restart: #restart,
                actions: [#low, #high],
                mode_count: #mode_count,
            };
            __rt::Some(&__RESTARTING)
        } else {
            __rt::None
        };
    }
}

/// The item `keyword`.
pub fn keyword(lexer: &Lexer) -> TokenStream {
    let tables = &lexer.shortcuts.keywords;
    let arms = (0..tables.len()).filter(|&mode| tables[mode].is_some()).map(|mode| {
        let (table, pattern) = (format_ident!("__KEYWORDS{}", mode), number(mode));
        quote!(#pattern => #table.action::<true>(__bytes, __span.start, __span.end, __word),)
    });
    let mode = if tables.len() > 1 { quote!(__mode) } else { quote!(0) };
    quote! {
        #[inline(always)]
        fn keyword(__mode: __rt::u8, __bytes: &[__rt::u8], __span: __rt::Span, __word: __rt::Action) -> __rt::Action {
            match #mode { #(#arms)* _ => __word }
        }
    }
}
