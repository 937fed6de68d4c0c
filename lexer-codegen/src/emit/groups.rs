//! Dividing a match into groups, and making fields of them.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::runs::byte_test;
use super::{located, number, tables, Lexer};
use crate::spec::{Field, Variant};
use lexer_automata::plan::{Cut, Division, Move, Routes, Side};

/// For each rule with groups, a function from its match to their slots. One with a callback also
/// gets a function that finds a group by its name.
pub fn functions(lexer: &Lexer) -> TokenStream {
    let function = |(rule, division): (usize, &Option<Division>)| {
        let (division, names) =
            (division.as_ref()?, &lexer.patterns.rules[rule].groups.as_ref()?.names);
        let (slots, divide) = (2 * names.len(), format_ident!("__divide{}", rule));
        let body = match division {
            Division::Cuts(moves) => {
                let moves = moves.iter().map(code);
                quote! {
                    let (mut __slots, __cut0, __cut1) = ([__rt::ABSENT; #slots], __span.start, __span.end);
                    #(#moves)*
                    __rt::Some(__slots)
                }
            }
            Division::Positions(positions, routes) => {
                let routes = routes.as_ref().map(|Routes { readers, leaders, last, choices }| {
                    let leaders = leaders.iter().map(|by| quote!([#(#by),*]));
                    let choices = choices.iter().map(|(bit, next, slots)| quote!((#bit, #next, #slots)));
                    quote! {
                        const __ROUTES: __rt::Routes =
                            __rt::Routes { readers: &[#(#readers),*], leaders: &[#(#leaders),*], last: #last, choices: &[#(#choices),*] };
                        if let __rt::Some(__slots) = __ROUTES.divide(&__TABLES.classes, __bytes, __span.start..__span.end) {
                            return __rt::Some(__slots);
                        }
                    }
                });
                let (size, positions) = (positions.leaves.0.len(), tables::positions(positions));
                quote! {
                    #routes
                    static __POSITIONS: __rt::Positions = #positions;
                    __rt::divide::<#size, #slots>(&__POSITIONS, &__TABLES, __text, __span)
                }
            }
        };
        let finder = lexer.grammar.rules[rule].callback.as_ref().map(|_| {
            let (find, numbers) = (format_ident!("__find_group{}", rule), 0..names.len());
            quote! {
                #[inline]
                fn #find(__text: __rt::Text<'_>, __span: __rt::Span, __name: &__rt::str) -> __rt::Option<__rt::Span> {
                    let __number = match __name { #(#names => #numbers,)* _ => return __rt::None };
                    __rt::group_span(&#divide(__text, __span)?, __number)
                }
            }
        });
        Some(quote! {
            #[inline]
            fn #divide(__text: __rt::Text<'_>, __span: __rt::Span) -> __rt::Option<[__rt::usize; #slots]> {
                let __bytes = __text.bytes;
                #body
            }
            #finder
        })
    };
    lexer.divisions.iter().enumerate().filter_map(function).collect()
}

fn name(Cut(cut): &Cut) -> Ident {
    format_ident!("__cut{}", cut)
}

fn code(step: &Move) -> TokenStream {
    match step {
        Move::Fixed { new, side, from, length } => {
            let (new, from) = (name(new), name(from));
            let sign = if *side == Side::Left { quote!(+) } else { quote!(-) };
            quote!(let #new = #from #sign #length;)
        }
        Move::Scan { new, side, within: [start, end], margins: [left, right], stops } => {
            let (new, start, end) = (name(new), name(start), name(end));
            let scan = if *side == Side::Left { quote!(stop_after) } else { quote!(stop_before) };
            let is_stop = byte_test(*stops);
            quote!(let #new = __rt::#scan(__bytes, #start + #left..#end - #right, |__byte| #is_stop);)
        }
        Move::Group { number, span: [start, end] } => {
            let (slots, start, end) = ([2 * number, 2 * number + 1], name(start), name(end));
            quote!((#(__slots[#slots]),*) = (#start, #end);)
        }
        Move::Optional { span: [start, end], moves } => {
            let (start, end, moves) = (name(start), name(end), moves.iter().map(code));
            quote!(if #start < #end { #(#moves)* })
        }
    }
}

/// What must come before the groups of `rule` are asked for.
pub fn wait(lexer: &Lexer, rule: usize) -> Option<TokenStream> {
    let Some(Division::Positions(positions, _)) = &lexer.divisions[rule] else { return None };
    positions.has_tests().then(|| {
        let divide = format_ident!("__divide{}", rule);
        quote!(if !__rt::await_groups(__lexer, #divide) {
            return __rt::Some(__rt::None);
        })
    })
}

/// Whether the callback of `rule` can ask for groups.
pub fn are_offered(lexer: &Lexer, rule: usize) -> bool {
    lexer.divisions[rule].is_some() && lexer.grammar.rules[rule].callback.is_some()
}

/// What finds those.
pub fn finder(lexer: &Lexer, rule: usize) -> TokenStream {
    let find = format_ident!("__find_group{}", rule);
    if are_offered(lexer, rule) {
        quote!(__rt::Some(#find))
    } else {
        quote!(__rt::None)
    }
}

/// The outcome of a rule that makes the fields of `variant` from its match.
pub fn fields(lexer: &Lexer, rule: usize, variant: &Variant) -> TokenStream {
    let (has_groups, divide) = (lexer.divisions[rule].is_some(), format_ident!("__divide{}", rule));
    let value = |(index, Field { name, span, is_option, .. }): (usize, &Field)| {
        let (position, index) = (Literal::usize_unsuffixed(index), number(index));
        let member = name.as_ref().map_or(quote!(#position), |name| quote!(#name));
        let place = if has_groups {
            quote!(__rt::group_span(&__slots, #index))
        } else {
            quote!(__rt::Some(__lexer.span()))
        };
        let make = Ident::new(if *is_option { "optional_field" } else { "field" }, located(*span));
        let value = quote_spanned!(located(*span)=> __rt::#make(__lexer.source(), #place));
        quote!(#member: #value?)
    };
    let (ident, values) = (&variant.ident, variant.fields.all().iter().enumerate().map(value));
    let slots =
        has_groups.then(|| quote!(let __slots = #divide(__rt::text_of(__lexer), __lexer.span())?;));
    quote!(__rt::from_option((|| { #slots __rt::Some(Self::#ident { #(#values),* }) })(), |__token| __token))
}
