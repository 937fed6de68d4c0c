//! The tables, each as one byte-string literal: rustc takes long over thousands of tokens.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::answers::answer;
use super::{number, optional, Lexer};
use crate::invocation::Level;
use crate::spec::{Flavor, Recovery, VariantRole};
use lexer_automata::pattern::Test;
use lexer_automata::plan::{
    Captures, Case, ClassMap, Column, KeywordTable, Packed, PackedPositions, Spelling,
};

fn column(numbers: &Column) -> TokenStream {
    let (width, bytes) = (number(numbers.width()), Literal::byte_string(&numbers.bytes()));
    quote!(__rt::Column::new(#width, #bytes))
}

/// A field for each of these columns of `$owner`.
macro_rules! columns {
    ($owner:expr => $($name:ident),*) => {
        fields(&[$((stringify!($name), &$owner.$name)),*])
    };
}

fn fields(columns: &[(&str, &Column)]) -> TokenStream {
    let mut fields = TokenStream::new();
    for (name, numbers) in columns {
        let (name, column) = (format_ident!("{name}"), column(numbers));
        fields.extend(quote!(#name: #column,));
    }
    fields
}

/// `packed` as the runtime's `Positions`.
fn positions(packed: &PackedPositions) -> TokenStream {
    let columns = columns!(packed => leaves, link_starts, links, list_starts, followers);
    let (sets, set_size) = (Literal::byte_string(&packed.sets), number(packed.set_size));
    quote!(__rt::Positions { #columns sets: #sets, set_size: #set_size })
}

/// `captures` as the runtime's `Captures`.
pub fn captures(captures: &Captures) -> TokenStream {
    let (positions, Captures { threads, visits, .. }) = (positions(&captures.positions), captures);
    let choices = captures.choices.as_ref().map(|choices| {
        let [lists, tables] =
            [&choices.lists, &choices.tables].map(|bytes| Literal::byte_string(bytes));
        quote!(__rt::Choices { lists: #lists, tables: #tables })
    });
    let choices = optional(choices);
    quote!(__rt::Captures { positions: #positions, choices: #choices, room: __rt::Room { threads: #threads, visits: #visits } })
}

/// The field `lazy` of the tables.
fn lazy(lexer: &Lexer) -> TokenStream {
    let Some(lazy) = lexer.lazy else { return quote!(__rt::None) };
    let (positions, columns) = (
        positions(&lazy.positions),
        columns!(lazy => rules, flags, actions, narrower, ranks, stoppers),
    );
    let (first_entry, class_count) =
        (number(lazy.first_entry), number(lexer.automaton.alphabet.class_count));
    quote!(__rt::Some(&__rt::LazyTables {
        #columns
        positions: #positions,
        first_entry: #first_entry,
        class_count: #class_count,
    }))
}

/// The static `__TABLES`.
pub fn tables(lexer: &Lexer) -> TokenStream {
    let Packed { classes, memo_states, accepting, .. } = lexer.packed;
    let (accepting_start, accepting_end) = (accepting.start, accepting.end);
    let ClassMap { block_limit, starts_flat, .. } = classes;
    let class_columns = columns!(classes => narrow, blocks, leaves, range_starts, range_classes);
    let columns = columns!(lexer.packed => roles, base, default, next, check, entries);
    let word_edges =
        optional(lexer.packed.word_edges.as_ref().map(column).map(|edges| quote!(&#edges)));
    // A build for size leaves out the interpreter's vector scans.
    let skips_runs = lexer.level != Level::Size;
    let runs = Literal::byte_string(if skips_runs { &lexer.packed.runs } else { &[] });
    let no_runs = Column(Vec::new());
    let run_of = column(if skips_runs { &lexer.packed.run_of } else { &no_runs });
    let (grammar, utf8) = (lexer.grammar, lexer.automaton.alphabet.utf8);
    let (skips_start, skips_end) = (lexer.actions.skip.0, lexer.actions.skips_end);
    let recovery = match grammar.options.recovery {
        Recovery::Prefix => quote!(Prefix),
        Recovery::Char => quote!(Char),
        Recovery::Run => quote!(Run),
    };
    let (mode_count, lazy) = (number(grammar.options.modes.len().max(1)), lazy(lexer));
    let conditions: Column =
        grammar.conditions.table.iter().map(|&condition| condition as u32).collect();
    let conditions = column(&conditions);
    let previous_count = number(grammar.conditions.kind_count());
    // Besides a context, a scan reads the character that stops it, and an anchor one on either side.
    let [ahead, behind] = lexer.automaton.context_lengths();
    let overread = number(lexer.shortcuts.longest_rollback() + 4 * (ahead + 2));
    let look_behind = number(behind + 4);
    let [looks_back, sees_start] =
        [Test::looks_back, Test::sees_start].map(|kind| lexer.automaton.has_test(kind));
    let mut tests = lexer.answers.tests();
    let has_tests = !tests.is_empty();
    tests.retain(|&test| test != Test::RestOfCloser);
    let has_long_delimiters = !lexer.automaton.witnesses.long_delimiters.is_empty();
    let rereads = lexer.automaton.forest.rereads();
    let has_context = match lexer.automaton.forest.tested.is_empty() {
        true => quote!(__rt::None),
        false => quote!({
            #[inline(never)]
            fn __has_context(
                __entry: __rt::u32,
                __input: __rt::Input<'_>,
                __pos: __rt::usize,
                __side: __rt::Direction,
            ) -> __rt::Option<__rt::bool> {
                __rt::has_context(&__TABLES, __entry, __input, __pos, __side)
            }
            __rt::Some(__has_context)
        }),
    };
    let numbers = tests.iter().map(|test| number(test.number()));
    let tests = tests.iter().map(|&test| answer(lexer, test, &quote!(*__input)));
    let holds = match has_tests {
        false => quote!(__rt::None),
        true => quote! {
            __rt::Some(|__test, __input @ &__rt::Input { bytes: __bytes, .. }, __pos| match __test {
                #(#numbers => #tests,)*
                _ => __rt::None,
            })
        },
    };
    let mark_policy = match (grammar.flavor, grammar.with_role(VariantRole::Unmatched)) {
        (Flavor::Lexer, None) => quote!(Skip),
        (Flavor::Lexer, Some(_)) => quote!(Unmatched),
        _ => quote!(Ordinary),
    };
    quote! {
        static __TABLES: __rt::Tables = __rt::Tables {
            classes: __rt::ClassMap {
                utf8: #utf8,
                block_limit: #block_limit,
                starts_flat: #starts_flat,
                #class_columns
            },
            #columns
            word_edges: #word_edges,
            memo_states: #memo_states,
            accepting: #accepting_start..#accepting_end,
            run_of: #run_of,
            runs: #runs,
            has_long_delimiters: #has_long_delimiters,
            rereads: #rereads,
            skips: #skips_start..#skips_end,
            recovery: __rt::Recovery::#recovery,
            mode_count: #mode_count,
            conditions: #conditions,
            previous_count: #previous_count,
            overread: #overread,
            look_behind: #look_behind,
            lazy: #lazy,
            looks_back: #looks_back,
            sees_start: #sees_start,
            mark_policy: __rt::MarkPolicy::#mark_policy,
            holds: #holds,
            has_context: #has_context,
            walk: |__input, __scan, __limit| __rt::walk::<{ __FAST && #skips_runs }>(&__TABLES, __input, __scan, __limit),
        };
    }
}

/// The item `NAMES`.
pub fn names(lexer: &Lexer) -> TokenStream {
    let grammar = lexer.grammar;
    let ended = |name: &str| name.replace('\0', "\\0") + "\0";
    let rules: String = grammar.rules.iter().map(|rule| ended(grammar.name_of(rule))).collect();
    let modes: String =
        grammar.options.modes.iter().map(|mode| ended(&mode.name.to_string())).collect();
    let messages = grammar.rules.iter().enumerate().filter_map(|(index, rule)| {
        let (index, message) = (number(index), rule.message.as_ref()?);
        Some(quote!((#index, #message)))
    });
    let closers = super::body::closer_texts(lexer);
    let reading: Column = lexer.packed.reading.iter().map(|tree| tree.0).collect();
    let (reading, columns) = (column(&reading), columns!(lexer.packed => closing, samples));
    quote!(const NAMES: __rt::Names = __rt::Names { rules: #rules, modes: #modes, reading: #reading, messages: &[#(#messages),*], closers: #closers, #columns };)
}

/// A constant for each mode that has keywords.
pub fn keywords(lexer: &Lexer) -> TokenStream {
    let constant = |(mode, table): (usize, &Option<KeywordTable>)| {
        let (name, is_direct) =
            (format_ident!("__KEYWORDS{}", mode), lexer.shortcuts.direct.is_some());
        let table = keyword_table(table.as_ref()?, is_direct);
        Some(quote!(const #name: __rt::Keywords = #table;))
    };
    let constants = lexer.shortcuts.keywords.iter().enumerate().filter_map(constant);
    quote!(#(#constants)*)
}

/// `table` as the runtime's `Keywords`. For direct-coded states its bytes are a `static`, since
/// each unit of code generation would get a copy of a literal. If only the lanes use it, it is a
/// `const`, which takes no room until they do.
fn keyword_table(table: &KeywordTable, is_direct: bool) -> TokenStream {
    let item = if is_direct { quote!(static) } else { quote!(const) };
    let KeywordTable { multipliers: [low, high], slot_bits, bucket_bits, case, long, .. } = table;
    let bytes = table.bytes();
    let (size, bytes) = (bytes.len(), Literal::byte_string(&bytes));
    let (folds, has_masks) = (*case != Case::Exact, *case == Case::Masked);
    let long_words = table.long_words.iter().map(|Spelling { text, folds, action }| {
        let folds = if folds.iter().any(|&fold| fold != 0) { &folds[..] } else { &[] };
        let (text, folds, action) =
            (Literal::byte_string(text), Literal::byte_string(folds), action.0);
        quote!(__rt::LongWord { text: #text, folds: #folds, action: __rt::Action(#action) })
    });
    quote!({
        #item __WORDS: [__rt::u8; #size] = *#bytes;
        __rt::Keywords {
            multipliers: [#low, #high],
            slot_bits: #slot_bits,
            bucket_bits: #bucket_bits,
            folds: #folds,
            has_masks: #has_masks,
            long: #long,
            table: &__WORDS,
            long_words: &[#(#long_words),*],
        }
    })
}
