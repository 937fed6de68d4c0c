//! The code that takes a match from its opener through its closer.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::{captures, number, Lexer};
use lexer_automata::automaton::CloserEntries;
use lexer_automata::lean::MapBoth;
use lexer_automata::pattern::{Needle, Test};

/// The statements for `rule`, if it has a closer. They leave the places of the parts in `__enclosed`,
/// and the opener's groups in `__slots` if the closer repeats one.
pub fn statements(lexer: &Lexer, rule: usize) -> Option<TokenStream> {
    let pattern = &lexer.patterns.rules[rule];
    let (closer, entries) = (pattern.closer.as_ref()?, lexer.automaton.forest.closers[rule]?);
    let CloserEntries { search, reversed, after } = entries;
    let witnesses = match lexer.automaton.loops_of(after) {
        0 => 0,
        loops => loops + 2,
    };
    let [search, reversed, after] = [search, reversed, after].map(|entry| number(entry.0));
    let test = number(Test::RestOfCloser.number());
    let reach = closer.reach.map_or(quote!(__rt::None), |reach| quote!(__rt::Some(#reach)));
    let sides = match &closer.texts {
        Some(texts) if closer.is_literal => {
            let [before, after] = texts.each_ref().map_both(|text| Literal::byte_string(text));
            quote!(__rt::Some([#before, #after]))
        }
        _ => quote!(__rt::None),
    };
    let (wait, name) = (captures::wait(lexer, rule), number(rule));
    let needle = match &closer.needle {
        Needle::Literal(text) => {
            let text = Literal::byte_string(text);
            quote!(__rt::Needle::Literal(#text))
        }
        Needle::Captured(_) => {
            let extract = format_ident!("__extract_groups{}", rule);
            let group = number(pattern.groups.as_ref()?.captured?);
            quote!(__rt::Needle::captured(
                #extract(__rt::input_of(__lexer), __lexer.span()).and_then(|__slots| __rt::group_span(&__slots, #group)),
                __lexer.span(),
            ))
        }
    };
    Some(quote! {
        static __CLOSER: __rt::Closer = __rt::Closer {
            tables: &__TABLES, search: #search, test: #test, reversed: #reversed, after: #after, reach: #reach, sides: #sides,
        };
        #wait
        let __needle = #needle;
        let __enclosed = match __rt::close::<Self, #witnesses>(__lexer, &__CLOSER, __needle, #name) {
            __rt::Closing::Closed(__enclosed) => __enclosed,
            __rt::Closing::Unclosed => return __rt::recorded_error::<Self>(__lexer),
            __rt::Closing::Starved => return __rt::Step::End,
        };
    })
}

/// For `Names::closers`: each rule whose closer has one shortest text, with the parts of that text on
/// either side of the captured one.
pub fn texts(lexer: &Lexer) -> TokenStream {
    let entry = |(index, rule): (usize, &lexer_automata::pattern::Rule)| {
        let closer = rule.closer.as_ref()?;
        let [mut before, after] = closer.texts.clone()?;
        if let Needle::Literal(text) = &closer.needle {
            before.extend_from_slice(text);
        }
        let (index, [before, after]) =
            (number(index), [before, after].map_both(|text| Literal::byte_string(&text)));
        Some(quote!((#index, [#before, #after])))
    };
    let entries = lexer.patterns.rules.iter().enumerate().filter_map(entry);
    quote!(&[#(#entries),*])
}
