//! The functions that scan over a state's run, one for each distinct run.
//!
//! Each is `__runN(bytes, pos) -> pos`. For `[a-z]` it calls the runtime's `run_while` with the
//! vector test `within(b'a', b'z')`. For a class with wide characters, such as `\w`, it takes turns
//! between that scan and one by classes.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::bytes::{byte, byte_pattern, byte_table, class_pattern};
use super::inline_if_optimised;
use crate::invocation::Level;
use lexer_automata::ids::ClassId;
use lexer_automata::plan::{ByteSet, Node, Pair, Selector, Term, MIN_WORD_BYTES};

/// The scanning functions written so far.
#[derive(Default)]
pub struct Runs {
    /// The bytes and the wide classes of each function's run, in the order of their numbers.
    known: Vec<(ByteSet, Vec<ClassId>)>,
    /// The sets whose scans are worth a loop at each use.
    pub long: Vec<ByteSet>,
    pub functions: TokenStream,
    inline: TokenStream,
}

impl Runs {
    pub fn new(level: Level) -> Self {
        Self { inline: inline_if_optimised(level), ..Self::default() }
    }

    /// The function `(bytes, pos) -> pos` that skips the text on which `node` loops.
    fn of_node(&mut self, node: &Node) -> Ident {
        self.function(node.run, &node.wide_run, node.whole_leads)
    }

    /// The statement that moves `__pos` over the run of `node`.
    pub fn skip(&mut self, node: &Node) -> TokenStream {
        let (function, pattern) = (self.of_node(node), byte_pattern(node.run));
        match node.run.len() < MIN_WORD_BYTES && node.wide_run.is_empty() {
            true => quote! {
                __pos = __rt::run_short(
                    __bytes,
                    __pos,
                    #[inline(always)] |__byte| match __byte { #pattern => true, _ => false },
                    #[inline(always)] |__pos| #function(__bytes, __pos),
                );
            },
            false => quote!(__pos = #function(__bytes, __pos);),
        }
    }

    /// The function `(bytes, pos) -> pos` that skips a run of `bytes`.
    pub fn of_bytes(&mut self, bytes: ByteSet) -> Ident {
        self.function(bytes, &[], ByteSet::default())
    }

    fn function(&mut self, bytes: ByteSet, wide: &[ClassId], whole_leads: ByteSet) -> Ident {
        let name = |index: usize| format_ident!("__run{}", index);
        if let Some(index) = self.known.iter().position(|known| known.0 == bytes && known.1 == wide)
        {
            return name(index);
        }
        let body = if wide.is_empty() {
            narrow(bytes, self.long.contains(&bytes))
        } else {
            self.mixed(bytes, wide, whole_leads)
        };
        let name = name(self.known.len());
        self.known.push((bytes, wide.to_vec()));
        let inline = &self.inline;
        self.functions.extend(quote! {
            #inline
            fn #name(__bytes: &[__rt::u8], mut __pos: __rt::usize) -> __rt::usize { #body }
        });
        name
    }

    /// The body for a run of `bytes` and of the `wide` classes.
    fn mixed(&mut self, bytes: ByteSet, wide: &[ClassId], whole_leads: ByteSet) -> TokenStream {
        let classes = class_pattern(wide);
        // This scan takes every continuation byte, so it stops between characters.
        let by_leads = (!whole_leads.is_empty()).then(|| {
            let scan = self.of_bytes(whole_leads.union(ByteSet::CONTINUATIONS));
            let leads = byte_pattern(whole_leads);
            quote! {
                if __pos < __bytes.len() && __bytes[__pos] >= 0x80 {
                    if let #leads = __bytes[__pos] {
                        // Inlined, it slows the same loop on ASCII text.
                        #[inline(never)]
                        fn __scan(__bytes: &[__rt::u8], __pos: __rt::usize) -> __rt::usize {
                            #scan(__bytes, __pos)
                        }
                        __pos = __scan(__bytes, __pos);
                    }
                }
            }
        });
        let wide = quote! {
            #by_leads
            __pos = __rt::run_wide(
                &__TABLES.classes,
                __bytes,
                __pos,
                #[inline(always)] |__class| match __class { #classes => true, _ => false },
            );
        };
        if bytes.is_empty() {
            return quote!(#wide __pos);
        }
        let (narrow, pattern) = (self.of_bytes(bytes), byte_pattern(bytes));
        quote! {
            loop {
                #wide
                if __pos >= __bytes.len() {
                    return __pos;
                }
                match __bytes[__pos] {
                    #pattern => __pos = #narrow(__bytes, __pos),
                    _ => return __pos,
                }
                if __pos >= __bytes.len() || __bytes[__pos] < 0x80 {
                    return __pos;
                }
            }
        }
    }
}

/// The body for a run of `bytes` alone.
fn narrow(bytes: ByteSet, is_long: bool) -> TokenStream {
    let Some(selector) = Selector::of(bytes) else {
        let table = byte_table(|byte| bytes.contains(byte).into());
        return quote! {
            while __pos < __bytes.len() && #table[__bytes[__pos] as __rt::usize] != 0 {
                __pos += 1;
            }
            __pos
        };
    };
    let run = if selector.inverted { quote!(run_until) } else { quote!(run_while) };
    let (selection, pattern) = (selection(&selector), byte_pattern(bytes));
    quote! {
        __rt::#run::<__FAST, #is_long>(
            __bytes,
            __pos,
            #[inline(always)] |__v| #selection,
            #[inline(always)] |__byte| match __byte { #pattern => true, _ => false },
        )
    }
}

/// The statement that moves `__pos` on to `pair`, or to the padding before it.
pub fn skip_to(pair: Pair) -> TokenStream {
    let [first, second] = [pair.first, pair.second].map(mask);
    let mut skip = quote! {
        __rt::run_until_pair::<__FAST>(
            __bytes, __pos, #[inline(always)] |__v| #first, #[inline(always)] |__v| #second,
        )
    };
    if !pair.padding.is_empty() {
        let padding = byte_pattern(pair.padding);
        skip = quote! {
            __rt::run_until_padding(
                __bytes, __pos, #[inline(always)] || #skip, |__byte| match __byte { #padding => true, _ => false },
            )
        };
    }
    quote!(__pos = #skip;)
}

/// The selector's terms, applied to the vector `__v`.
fn selection(selector: &Selector) -> Option<TokenStream> {
    let terms = selector.terms.iter().map(|Term { low, high, folded }| {
        let fold = folded.then(|| quote!(.with_bits(0x20)));
        let (is_single, low, high) = (low == high, byte(*low), byte(*high));
        if is_single {
            quote!(__v #fold.is(#low))
        } else {
            quote!(__v #fold.within(#low, #high))
        }
    });
    terms.reduce(|union, term| quote!(#union.or(#term)))
}

/// An expression with a bit for each byte of the vector `__v` that is in `bytes`. That set must be
/// empty, be full or have a selector.
fn mask(bytes: ByteSet) -> TokenStream {
    let constant = if bytes == ByteSet::ALL { quote!(!0) } else { quote!(0) };
    Selector::of(bytes).map_or(constant, |selector| {
        let (not, selection) = (selector.inverted.then(|| quote!(!)), selection(&selector));
        quote!(#not #selection.bits())
    })
}
