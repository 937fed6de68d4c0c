//! The tables, each as one byte-string literal: rustc takes long over thousands of tokens.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::{number, Lexer};
use crate::spec::{Duty, Flavor, Recovery};
use lexer_automata::pattern::Test;
use lexer_automata::plan::{Case, ClassMap, Column, KeywordTable, Packed, PackedPositions};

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

pub fn positions(packed: &PackedPositions) -> TokenStream {
    let columns = columns!(packed => leaves, link_starts, links, list_starts, followers);
    let (sets, set_size) = (Literal::byte_string(&packed.sets), number(packed.set_size));
    quote!(__rt::Positions { #columns sets: #sets, set_size: #set_size })
}

fn lazy(lexer: &Lexer) -> TokenStream {
    let Some(lazy) = lexer.lazy else { return quote!(__rt::None) };
    let (positions, columns) =
        (positions(&lazy.positions), columns!(lazy => rules, actions, ranks));
    let (first_entry, class_count) =
        (number(lazy.first_entry), number(lexer.automaton.alphabet.class_count));
    quote!(__rt::Some(&__rt::LazyTables {
        #columns
        positions: #positions,
        first_entry: #first_entry,
        class_count: #class_count,
    }))
}

pub fn tables(lexer: &Lexer) -> TokenStream {
    let Packed { classes, lingering, .. } = lexer.packed;
    let ClassMap { block_limit, starts_flat, .. } = classes;
    let class_columns = columns!(classes => narrow, blocks, leaves, range_starts, range_classes);
    let columns = columns!(lexer.packed => roles, base, default, next, check, entries, word_edges);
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
    let tests = lexer.answers.tests().into_iter().map(|test| test.0);
    let is_lossless = grammar.with_duty(Duty::Unmatched).is_some();
    let skip_mark = grammar.flavor == Flavor::Lexer && !is_lossless;
    quote! {
        static __TABLES: __rt::Tables = __rt::Tables {
            classes: __rt::ClassMap {
                utf8: #utf8,
                block_limit: #block_limit,
                starts_flat: #starts_flat,
                #class_columns
            },
            #columns
            lingering: #lingering,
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
            skip_mark: #skip_mark,
            holds: |__tables, __test, __text, __pos| match __test {
                #(#tests => __rt::holds(__tables, #tests, __text, __pos),)*
                _ => __rt::None,
            },
        };
    }
}

pub fn names(lexer: &Lexer) -> TokenStream {
    let grammar = lexer.grammar;
    let ended = |name: &str| name.replace('\0', "\\0") + "\0";
    let rules: String = grammar.rules.iter().map(|rule| ended(grammar.name_of(rule))).collect();
    let modes: String =
        grammar.options.modes.iter().map(|mode| ended(&mode.name.to_string())).collect();
    let reading: Column = lexer.packed.reading.iter().map(|tree| tree.0).collect();
    let (reading, columns) = (column(&reading), columns!(lexer.packed => closing, samples));
    quote!(const NAMES: __rt::Names = __rt::Names { rules: #rules, modes: #modes, reading: #reading, #columns };)
}

/// A constant for each mode that has keywords.
pub fn keywords(lexer: &Lexer) -> TokenStream {
    let constant = |(mode, table): (usize, &Option<KeywordTable>)| {
        let (name, is_direct) =
            (format_ident!("__KEYWORDS{}", mode), !lexer.shortcuts.direct.is_empty());
        let table = keyword_table(table.as_ref()?, is_direct);
        Some(quote!(const #name: __rt::Keywords = #table;))
    };
    lexer.shortcuts.keywords.iter().enumerate().filter_map(constant).collect()
}

/// For direct-coded states the table is a `static`, since each unit of code generation would get a
/// copy of a literal. If only the lanes use it, it must take no room until they do.
fn keyword_table(table: &KeywordTable, is_direct: bool) -> TokenStream {
    let item = if is_direct { quote!(static) } else { quote!(const) };
    let KeywordTable { multipliers: [low, high], slot_bits, bucket_bits, case, long, .. } = table;
    let bytes = table.bytes();
    let (size, bytes) = (bytes.len(), Literal::byte_string(&bytes));
    let (folds, has_masks) = (*case != Case::Exact, *case == Case::Masked);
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
        }
    })
}
