//! The tables, each as one byte-string literal: rustc takes long over thousands of tokens.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, ToTokens};

use super::{number, Lexer};
use crate::plan::{Case, ClassMap, Column, KeywordTable, Packed};
use crate::spec::{Duty, Flavor, Recovery};

impl ToTokens for Column {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (width, bytes) = (number(self.width()), Literal::byte_string(&self.bytes()));
        tokens.extend(quote!(__rt::Column::new(#width, #bytes)));
    }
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
    let mode_count = lexer.automaton.forest.mode_count as u32;
    let is_lossless = grammar.variants.iter().any(|variant| variant.duty == Some(Duty::Unmatched));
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
            skip_mark: #skip_mark,
        };
    }
}

pub fn names(lexer: &Lexer) -> TokenStream {
    let grammar = lexer.grammar;
    let ended = |name: &str| name.replace('\0', "\\0") + "\0";
    let rules: String = grammar.rules.iter().map(|rule| ended(grammar.name_of(rule))).collect();
    let modes: String = grammar.options.modes.iter().map(|mode| ended(&mode.to_string())).collect();
    let reading: Column = lexer.packed.reading.iter().map(|tree| tree.0).collect();
    let samples = &lexer.packed.samples;
    quote!(__rt::Names { rules: #rules, modes: #modes, reading: #reading, samples: #samples })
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
