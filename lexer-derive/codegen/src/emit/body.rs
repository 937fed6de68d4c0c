//! The code that takes a match on through its body, for `closer`, `nested` and `take`.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::runs::{skip_to, Runs};
use super::{located, number, optional, Lexer};
use lexer_automata::automaton::CloserEntries;
use lexer_automata::pattern::{Case, Needle, Test};

/// The statement for `rule`, if it has a body. It leaves the places of the parts in `__enclosed`.
pub fn statement(lexer: &Lexer, rule: usize) -> Option<TokenStream> {
    let call =
        close(lexer, rule).or_else(|| close_nested(lexer, rule)).or_else(|| take(lexer, rule))?;
    let name = number(rule);
    Some(quote! {
        let __opener = __rt::Opener { rule: #name, action: __action };
        let __enclosed = match #call {
            __rt::Ok(__enclosed) => __enclosed,
            __rt::Err(__cause) => return __rt::unenclosed::<Self>(__host, __cause),
        };
    })
}

/// The expression for the span of the body.
pub fn span() -> TokenStream {
    quote!(__enclosed.body(__rt::input_of(__host)))
}

/// An array of two byte strings.
fn both(texts: &[Vec<u8>; 2]) -> TokenStream {
    let texts = texts.each_ref().map(|text| Literal::byte_string(text));
    quote!([#(#texts),*])
}

fn take(lexer: &Lexer, rule: usize) -> Option<TokenStream> {
    let take = lexer.grammar.rules[rule].take.as_ref()?;
    let (find, function) = (format_ident!("__find_group{}", rule), &take.tokens);
    let count = quote_spanned!(located(take.span)=> __rt::call_take::<Self>(__lexer, #function));
    Some(
        quote!(__rt::take::<Self, _>(__host, __opener, #find, |__host| __rt::Lends::lend(__host, |__lexer| #count))),
    )
}

fn close_nested(lexer: &Lexer, rule: usize) -> Option<TokenStream> {
    let entries = lexer.automaton.forest.nestings[rule]?.map(|entry| number(entry.0));
    let texts = optional(lexer.patterns.rules[rule].nesting.as_ref()?.texts.as_ref().map(both));
    let ((others, pair), mut runs) = (lexer.answers.nestings[rule]?, Runs::new(lexer.level));
    let run = (!others.is_empty()).then(|| runs.of_bytes(others)).into_iter();
    let (pair, functions) = (pair.map(skip_to), runs.functions);
    Some(quote!({
        use __rt::Vector as _;
        static __NESTING: __rt::Nesting = __rt::Nesting { tables: &__TABLES, entries: [#(#entries),*], texts: #texts };
        #functions
        __rt::close_nested(__host, __opener, &__NESTING, #[inline(always)] |__bytes, mut __pos| {
            #pair
            #(__pos = #run(__bytes, __pos);)*
            __pos
        })
    }))
}

fn close(lexer: &Lexer, rule: usize) -> Option<TokenStream> {
    let pattern = &lexer.patterns.rules[rule];
    let (closer, entries) = (pattern.closer.as_ref()?, lexer.automaton.forest.closers[rule]?);
    let CloserEntries { search, reversed, after } = entries;
    let (folds, may_end_input) = (closer.case != Case::Exact, closer.may_end_input);
    let [search, reversed, after] = [search, reversed, after].map(|entry| number(entry.0));
    let test = number(Test::RestOfCloser.number());
    let reach = optional(closer.reach);
    let sides = optional(closer.texts.as_ref().filter(|_| closer.is_literal && !folds).map(both));
    let needle = match &closer.needle {
        Needle::Literal(text) => {
            let text = Literal::byte_string(text);
            quote!(__rt::Needle::Literal(#text))
        }
        Needle::Captured(_) => {
            let extract = format_ident!("__extract_groups{}", rule);
            let group = number(pattern.groups.as_ref()?.captured?);
            quote!(__rt::Needle::captured(
                #extract(__input, __span.start..__span.end).and_then(|__slots| __rt::group_span(&__slots, #group)),
                __span,
            ))
        }
    };
    Some(quote!({
        static __CLOSER: __rt::Closer = __rt::Closer {
            tables: &__TABLES, search: #search, test: #test, reversed: #reversed, after: #after, reach: #reach, folds: #folds, sides: #sides,
            may_end_input: #may_end_input,
        };
        __rt::close(__host, __opener, &__CLOSER, |__input, __span| #needle)
    }))
}

/// For `Names::closers`: each rule whose closer has one shortest text, with the parts of that text on
/// either side of the captured one.
pub fn closer_texts(lexer: &Lexer) -> TokenStream {
    let entry = |(index, rule): (usize, &lexer_automata::pattern::Rule)| {
        let closer = rule.closer.as_ref()?;
        let [mut before, after] = closer.texts.clone()?;
        if let Needle::Literal(text) = &closer.needle {
            before.extend_from_slice(text);
        }
        let (index, texts) = (number(index), both(&[before, after]));
        Some(quote!((#index, #texts)))
    };
    let entries = lexer.patterns.rules.iter().enumerate().filter_map(entry);
    quote!(&[#(#entries),*])
}
