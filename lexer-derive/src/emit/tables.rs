//! The tables, each as one byte-string literal: rustc takes long over thousands of tokens.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, ToTokens};

use super::{number, Lexer};
use crate::plan::{Case, ClassMap, Column, KeywordTable, Lazy, Packed, PackedPositions};
use crate::spec::{Duty, Flavor, Recovery};

impl ToTokens for Column {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (width, bytes) = (number(self.width()), Literal::byte_string(&self.bytes()));
        tokens.extend(quote!(__rt::Column::new(#width, #bytes)));
    }
}

impl ToTokens for PackedPositions {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { leaves, link_starts, links, list_starts, followers, .. } = self;
        let (sets, set_size) = (Literal::byte_string(&self.sets), number(self.set_size));
        tokens.extend(quote!(__rt::Positions {
            leaves: #leaves,
            link_starts: #link_starts,
            links: #links,
            list_starts: #list_starts,
            followers: #followers,
            sets: #sets,
            set_size: #set_size,
        }));
    }
}

fn lazy(lexer: &Lexer) -> TokenStream {
    let Some(Lazy { positions, first_entry, rules, actions }) = lexer.lazy else {
        return quote!(__rt::None);
    };
    let (first_entry, class_count) =
        (number(*first_entry), number(lexer.automaton.alphabet.class_count));
    quote!(__rt::Some(&__rt::LazyTables {
        positions: #positions,
        first_entry: #first_entry,
        rules: #rules,
        actions: #actions,
        class_count: #class_count,
    }))
}

pub fn tables(lexer: &Lexer) -> TokenStream {
    let Packed {
        classes, roles, base, default, next, check, entries, word_edges, lingering, ..
    } = lexer.packed;
    let ClassMap { narrow, block_limit, blocks, leaves, starts_flat, range_starts, range_classes } =
        classes;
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
    let previous_count = number(grammar.conditions.kind_count());
    // Besides a context, a scan reads the character that stops it, and an anchor one on either side.
    let [ahead, behind] = lexer.automaton.context_lengths();
    let overread = number(lexer.shortcuts.longest_rollback() + 4 * (ahead + 2));
    let look_behind = number(behind + 4);
    let is_lossless = grammar.with_duty(Duty::Unmatched).is_some();
    let skip_mark = grammar.flavor == Flavor::Lexer && !is_lossless;
    quote! {
        static __TABLES: __rt::Tables = __rt::Tables {
            classes: __rt::ClassMap {
                utf8: #utf8,
                narrow: #narrow,
                block_limit: #block_limit,
                blocks: #blocks,
                leaves: #leaves,
                starts_flat: #starts_flat,
                range_starts: #range_starts,
                range_classes: #range_classes,
            },
            roles: #roles,
            base: #base,
            default: #default,
            next: #next,
            check: #check,
            entries: #entries,
            word_edges: #word_edges,
            lingering: #lingering,
            skips: #skips_start..#skips_end,
            recovery: __rt::Recovery::#recovery,
            mode_count: #mode_count,
            conditions: #conditions,
            previous_count: #previous_count,
            overread: #overread,
            look_behind: #look_behind,
            lazy: #lazy,
            skip_mark: #skip_mark,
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
    let Packed { closing, samples, .. } = lexer.packed;
    quote!(__rt::Names { rules: #rules, modes: #modes, reading: #reading, closing: #closing, samples: #samples })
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
