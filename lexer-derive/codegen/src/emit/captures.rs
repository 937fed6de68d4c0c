//! Dividing a match into groups, and making fields of them.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::bytes::byte_test;
use super::{body, located, number, tables, Lexer};
use crate::spec::{Field, Rule, Variant};
use lexer_automata::pattern::Wanted;
use lexer_automata::plan::{Cut, CutStep, Extraction, Side};

/// For each rule with groups, a function from its match to their slots. A rule with a callback or a
/// `take` also gets a function that finds a group by its name.
pub fn functions(lexer: &Lexer) -> TokenStream {
    let function = |(rule, extraction): (usize, &Option<Extraction>)| {
        let (extraction, names) =
            (extraction.as_ref()?, &lexer.patterns.rules[rule].groups.as_ref()?.names);
        let (slots, extract) = (2 * names.len(), format_ident!("__extract_groups{}", rule));
        let body = match extraction {
            Extraction::Cuts(steps) => {
                let steps = steps.iter().map(code);
                quote! {
                    let (mut __slots, __cut0, __cut1) = ([__rt::ABSENT; #slots], __span.start, __span.end);
                    #(#steps)*
                    __rt::Some(__slots)
                }
            }
            Extraction::Positions(captures) => {
                let (words, captures) = (captures.words, tables::captures(captures));
                quote! {
                    static __CAPTURES: __rt::Captures = #captures;
                    __CAPTURES.extract::<#slots, #words>(&__TABLES, __input, __span)
                }
            }
        };
        let finder = are_offered(lexer, rule).then(|| {
            let find = format_ident!("__find_group{}", rule);
            let named = names.iter().enumerate().filter(|(_, name)| !name.is_empty());
            let (numbers, names): (Vec<_>, Vec<_>) = named.unzip();
            quote! {
                #[inline]
                fn #find(__input: __rt::Input<'_>, __span: __rt::Span, __name: &__rt::str) -> __rt::Option<__rt::Span> {
                    let __number = match __name { #(#names => #numbers,)* _ => return __rt::None };
                    __rt::group_span(&#extract(__input, __span)?, __number)
                }
            }
        });
        Some(quote! {
            #[inline]
            fn #extract(__input: __rt::Input<'_>, __span: __rt::Span) -> __rt::Option<[__rt::usize; #slots]> {
                let __bytes = __input.bytes;
                #body
            }
            #finder
        })
    };
    let functions = lexer.extractions.iter().enumerate().filter_map(function);
    quote!(#(#functions)*)
}

fn name(Cut(cut): &Cut) -> Ident {
    format_ident!("__cut{}", cut)
}

/// The statements for one step of cutting.
fn code(step: &CutStep) -> TokenStream {
    match step {
        CutStep::Fixed { new, side, from, length } => {
            let (new, from) = (name(new), name(from));
            let sign = if *side == Side::Left { quote!(+) } else { quote!(-) };
            quote!(let #new = #from #sign #length;)
        }
        CutStep::Scan { new, side, within: [start, end], margins: [left, right], stops } => {
            let (new, start, end) = (name(new), name(start), name(end));
            let scan = if *side == Side::Left { quote!(stop_after) } else { quote!(stop_before) };
            let is_stop = byte_test(*stops);
            quote!(let #new = __rt::#scan(__bytes, #start + #left..#end - #right, |__byte| #is_stop);)
        }
        CutStep::Group { number, span: [start, end] } => {
            let (slots, start, end) = ([2 * number, 2 * number + 1], name(start), name(end));
            quote!((#(__slots[#slots]),*) = (#start, #end);)
        }
        CutStep::Optional { span: [start, end], steps } => {
            let (start, end, steps) = (name(start), name(end), steps.iter().map(code));
            quote!(if #start < #end { #(#steps)* })
        }
    }
}

/// The statement that ends the step for want of input before the groups of `rule` are asked for, if a test may need
/// it.
pub fn wait(lexer: &Lexer, rule: usize) -> Option<TokenStream> {
    let Some(Extraction::Positions(captures)) = &lexer.extractions[rule] else { return None };
    captures.positions.has_tests().then(|| {
        let extract = format_ident!("__extract_groups{}", rule);
        quote!(if !__rt::has_groups::<__Grammar, _>(__host, #extract) {
            return __rt::Step::End;
        })
    })
}

/// Whether the callback or the `take` of `rule` can ask for groups.
pub fn are_offered(lexer: &Lexer, rule: usize) -> bool {
    let Rule { callback, take, .. } = &lexer.grammar.rules[rule];
    lexer.extractions[rule].is_some() && (callback.is_some() || take.is_some())
}

/// The statements that ready the host for the callback of `rule`, and offer it the groups.
pub fn prepare(lexer: &Lexer, rule: usize) -> TokenStream {
    let (find, body) = (format_ident!("__find_group{}", rule), body::span());
    match (are_offered(lexer, rule), lexer.grammar.rules[rule].source.has_body()) {
        (false, _) => quote!(let __call = __rt::prepare::<Self>(__host, __rt::None);),
        (true, false) => quote!(let __call = __rt::prepare::<Self>(__host, __rt::Some(#find));),
        (true, true) => {
            quote!(let __body = #body; let __call = __rt::prepare_enclosed::<Self>(__host, #find, __body);)
        }
    }
}

/// The expression for the span that the pattern of `rule` has matched, without any body.
pub fn matched(lexer: &Lexer, rule: usize) -> TokenStream {
    match lexer.grammar.rules[rule].source.has_body() {
        true => quote!(__enclosed.opener.start..__enclosed.opener.end),
        false => quote!(__rt::span_of(__host)),
    }
}

/// The outcome of a rule that makes the fields of `variant` from its match.
pub fn fields(lexer: &Lexer, rule: usize, variant: &Variant) -> TokenStream {
    let has_groups = matches!(lexer.grammar.rules[rule].source.wanted, Wanted::Fields(_))
        && lexer.extractions[rule].is_some();
    let (extract, pattern) =
        (format_ident!("__extract_groups{}", rule), &lexer.patterns.rules[rule]);
    let body = pattern.groups.as_ref().and_then(|groups| groups.body);
    let value = |(index, Field { name, span, is_option, .. }): (usize, &Field)| {
        let is_body = body == Some(index);
        let (position, index) = (Literal::usize_unsuffixed(index), number(index));
        let member = name.as_ref().map_or(quote!(#position), |name| quote!(#name));
        let place = if is_body {
            let body = body::span();
            quote!(__rt::Some(#body))
        } else if has_groups {
            quote!(__rt::group_span(&__slots, #index))
        } else {
            quote!(__rt::Some(__rt::span_of(__host)))
        };
        let make = Ident::new(if *is_option { "optional_field" } else { "field" }, located(*span));
        let value =
            quote_spanned!(located(*span)=> __rt::#make(__rt::Host::whole_source(__host), #place));
        quote!(#member: #value?)
    };
    let (ident, values) = (&variant.ident, variant.fields.all().iter().enumerate().map(value));
    let matched = matched(lexer, rule);
    let slots = (has_groups && (body.is_none() || variant.fields.all().len() > 1)).then(
        || quote!(let __span = #matched; let __slots = #extract(__rt::input_of(__host), __span)?;),
    );
    quote!((|| { #slots __rt::Some(Self::#ident { #(#values),* }) })().map_or(__rt::Outcome::Unparsed, __rt::Outcome::Emit))
}
