//! Sets of bytes and of classes, as literals, patterns and tables.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, ToTokens};

use super::number;
use lexer_automata::ids::ClassId;
use lexer_automata::lean::Collect;
use lexer_automata::plan::ByteSet;

/// `b'a'`, `b'\n'` or `b'\xFF'`.
pub fn byte(byte: u8) -> Literal {
    format!("b'{}'", byte.escape_ascii()).parse().expect("an escaped byte is a literal")
}

/// A byte string of 256 entries, to index by a byte.
pub fn byte_table(entry: impl Fn(u8) -> u8) -> Literal {
    Literal::byte_string(&(0..=255).map(entry).collect_vec())
}

/// An expression for whether `__byte` is one of `bytes`.
pub fn byte_test(bytes: ByteSet) -> TokenStream {
    match bytes.len() {
        0 => quote!(false),
        256 => quote!(true),
        _ => {
            let pattern = byte_pattern(bytes);
            quote!(::core::matches!(__byte, #pattern))
        }
    }
}

/// The pattern that matches `bytes`, which must not be empty.
pub fn byte_pattern(bytes: ByteSet) -> TokenStream {
    pattern(bytes.ranges().into_iter(), byte)
}

/// The pattern that matches `classes`, which must be in order.
pub fn class_pattern(classes: &[ClassId]) -> TokenStream {
    let ranges = classes.chunk_by(|class, next| class.0 + 1 == next.0);
    pattern(ranges.map(|range| (range[0].0, range[range.len() - 1].0)), number)
}

fn pattern<N: PartialEq>(
    ranges: impl Iterator<Item = (N, N)>,
    literal: fn(N) -> Literal,
) -> TokenStream {
    let alternatives = ranges.map(|(low, high)| {
        if low == high {
            return literal(low).into_token_stream();
        }
        let (low, high) = (literal(low), literal(high));
        quote!(#low..=#high)
    });
    quote!(#(#alternatives)|*)
}
