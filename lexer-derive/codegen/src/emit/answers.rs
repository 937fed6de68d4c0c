//! The tests that a state makes beside a position: anchors, word boundaries and contexts.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::bytes::byte_table;
use super::{number, Lexer};
use lexer_automata::pattern::Test;
use lexer_automata::plan::Answer;

/// An expression for the answer to `test` at `__pos` in `__bytes`, which is `None` for want of input. The nearest byte
/// mostly decides a context, so a table of that byte comes first. Only otherwise is the whole `input` needed.
pub fn answer(lexer: &Lexer, test: Test, input: &TokenStream) -> TokenStream {
    let name = runtime_test(lexer, test);
    let holds = quote!(__rt::holds(&__TABLES, #name, #input, __pos));
    let (verdicts, pos) = match (test, lexer.answers.of(test)) {
        (Test::Context { .. }, Answer::Ahead(verdicts)) => (verdicts, quote!(__pos)),
        (Test::Context { .. }, Answer::Behind(verdicts)) => {
            (verdicts, quote!(__pos.wrapping_sub(1)))
        }
        _ => return holds,
    };
    let table =
        byte_table(|byte| match (verdicts.no.contains(byte), verdicts.yes.contains(byte)) {
            (true, _) => 0,
            (_, true) => 1,
            _ => 2,
        });
    let refusals = lexer.answers.second_refusals(test);
    let second = (!refusals.is_empty()).then(|| {
        let (table, answer) = (byte_table(|byte| refusals.contains(byte).into()), test.forbids());
        quote!(.or_else(|| __rt::is_refused_second(#table, __bytes, __pos).then_some(#answer)))
    });
    quote!(__rt::answer_at(#table, __bytes, #pos) #second.or_else(|| #holds))
}

/// `test` as the runtime's `Test`.
fn runtime_test(lexer: &Lexer, test: Test) -> TokenStream {
    let name = |case: &dyn std::fmt::Debug| format_ident!("{}", format!("{case:?}"));
    match test {
        Test::AsciiWord(kind) | Test::UnicodeWord(kind) => {
            let case =
                if test.needs_unicode_words() { quote!(UnicodeWord) } else { quote!(AsciiWord) };
            let kind = name(&kind);
            quote!(__rt::Test::#case(__rt::WordTest::#kind))
        }
        Test::Context { entry, is_wanted, .. }
            if lexer.automaton.witnesses.long_delimiters.contains(&entry) =>
        {
            let entry = number(entry.0);
            quote!(__rt::Test::LongDelimiter { entry: #entry, is_wanted: #is_wanted })
        }
        Test::Context { entry, direction, is_wanted } => {
            let (entry, direction) = (number(entry.0), name(&direction));
            quote!(__rt::Test::Context { entry: #entry, direction: __rt::Direction::#direction, is_wanted: #is_wanted })
        }
        anchor => {
            let anchor = name(&anchor);
            quote!(__rt::Test::#anchor)
        }
    }
}
