//! The derive macro of `lexer-core`. Depend on that crate, which re-exports it.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

use lexer_codegen::{derive, Flavor};
use proc_macro::TokenStream;

/// Derives a lexer for a token enum: the trait `Lex`, and the functions `lexer` and
/// `lexer_with_extras`.
///
#[doc = include_str!("reference.md")]
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    derive(input.into(), Flavor::Lexer).into()
}

macro_rules! stand_ins {
    ($($derive:ident, $function:ident, $minor:literal;)*) => {$(
        /// Derives `Logos` for a token enum, by the rules of one version of logos.
        #[doc(hidden)]
        #[proc_macro_derive($derive, attributes(logos, token, regex, error, end, extras))]
        pub fn $function(input: TokenStream) -> TokenStream {
            derive(input.into(), Flavor::StandIn($minor)).into()
        }
    )*};
}

stand_ins! {
    __Logos12, derive_logos_12, 12;
    __Logos13, derive_logos_13, 13;
    __Logos14, derive_logos_14, 14;
    __Logos15, derive_logos_15, 15;
    __Logos16, derive_logos_16, 16;
}
