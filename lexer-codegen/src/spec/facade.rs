//! For a stand-in of logos, whose `Lexer` and `Logos` are its own. The grammar becomes a *skeleton*,
//! an enum of unit variants that only says which rule has matched. The *facade* keeps the rest.

use proc_macro2::{Ident, Span};
use quote::format_ident;

use super::{Callback, Errors, Fields, Flavor, Grammar, Options, Signature, Variant};
use lexer_automata::pattern::Wanted;

pub struct Facade {
    pub signature: Signature,
    pub variants: Vec<Variant>,
    pub arms: Vec<Arm>,
    /// The variants of the rules whose callback is `logos::skip`, which have become skip rules.
    pub skipped: Vec<Ident>,
    /// Its items are `Result`s, as from 0.13.
    pub has_results: bool,
    pub error_variant: Option<Ident>,
    pub error_callback: Option<Callback>,
    pub is_deprecated: bool,
}

/// What a variant of the skeleton leads to.
pub struct Arm {
    pub pattern: Ident,
    pub variant: Option<usize>,
    pub callback: Option<Callback>,
}

impl Facade {
    pub fn take_from(grammar: &mut Grammar, errors: &mut Errors) -> Self {
        let has_results = grammar.flavor != Flavor::StandIn(12);
        let mut marked = grammar.variants.iter().filter(|variant| variant.is_error);
        let error_variant = marked.next().map(|variant| variant.ident.clone());
        match (&error_variant, marked.next()) {
            (None, _) if !has_results => {
                errors.add(
                    grammar.name.span(),
                    "logos 0.12 needs a variant for errors; mark one with `#[error]`",
                );
            }
            (Some(ident), _) if has_results => {
                errors.add(
                    ident.span(),
                    "from logos 0.13 an error is an `Err`; remove this variant's `#[error]`",
                );
            }
            (_, Some(second)) => errors
                .add(second.ident.span(), "only one variant can be the `#[error]`; remove one"),
            _ => {}
        }
        let variants = std::mem::take(&mut grammar.variants);
        // Rules without a callback share their variant's arm, and keep its order.
        let (mut arms, mut shared): (Vec<Arm>, _) = (Vec::new(), None);
        let mut skipped = Vec::new();
        let mut rules: Vec<_> = grammar.rules.iter_mut().collect();
        rules.sort_by_key(|rule| rule.callback.is_some());
        for rule in rules {
            (rule.source.wanted, rule.makes_fields) = (Wanted::Nothing, false);
            let (variant, callback) = (rule.variant, rule.callback.take());
            if let Some(Variant { ident, fields: Fields::Many(_), .. }) =
                variant.map(|index| &variants[index])
            {
                errors.add(ident.span(), "under logos a variant has no field or one unnamed field; put several values in a tuple");
                rule.variant = None;
            } else if callback.as_ref().map_or(variant.is_none(), Callback::is_logos_skip) {
                skipped.extend(variant.map(|index| variants[index].ident.clone()));
                rule.variant = None;
            } else {
                if callback.is_some() || std::mem::replace(&mut shared, variant) != variant {
                    arms.push(Arm { pattern: format_ident!("R{}", arms.len()), variant, callback });
                }
                rule.variant = Some(arms.len() - 1);
            }
        }
        grammar.variants = arms.iter().map(|arm| Variant::unit(arm.pattern.clone())).collect();
        grammar.name = Ident::new("__Match", Span::call_site());
        let plain = Signature::new(
            &grammar.name,
            &Default::default(),
            &Options::default(),
            grammar.flavor,
            errors,
        );
        Self {
            signature: std::mem::replace(&mut grammar.signature, plain),
            variants,
            arms,
            skipped,
            has_results,
            error_variant,
            error_callback: grammar.options.error_callback.take(),
            is_deprecated: std::mem::take(&mut grammar.is_deprecated),
        }
    }
}
