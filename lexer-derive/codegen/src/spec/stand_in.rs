//! Where a stand-in for logos reads a grammar otherwise than `#[derive(Lexer)]` does.

use proc_macro2::Ident;

use super::{Errors, Fields, Flavor, Rule, Variant};
use lexer_automata::lean::PushAll;
use lexer_automata::pattern::Wanted;

/// Checks the `#[error]` variant, which logos needs before 0.13 and refuses from then on.
pub fn check_error_variant(
    name: &Ident,
    variants: &[Variant],
    flavor: Flavor,
    errors: &mut Errors,
) {
    let mut marked = variants.iter().filter(|variant| variant.is_error).map(|v| v.ident.span());
    let (span, message) = match (marked.next(), marked.next(), flavor.has_results()) {
        (None, _, false) => {
            (name.span(), "logos 0.12 needs a variant for errors; mark one with `#[error]`")
        }
        (Some(span), _, true) => {
            (span, "from logos 0.13 an error is an `Err`; remove this variant's `#[error]`")
        }
        (_, Some(span), _) => (span, "only one variant can be the `#[error]`; remove one"),
        _ => return,
    };
    errors.add(span, message);
}

/// Makes a skip rule of each rule whose callback is `logos::skip`, and gives the variants of those
/// rules.
pub fn adapt(rules: &mut [Rule], variants: &[Variant], errors: &mut Errors) -> Vec<Ident> {
    let mut skipped = Vec::new();
    for rule in rules {
        rule.source.wanted = Wanted::Nothing;
        let variant = rule.variant.map(|index| &variants[index]);
        if let Some(Variant { ident, fields: Fields::Many(_), .. }) = variant {
            let message = "under logos a variant has no field or one unnamed field; put several values in a tuple";
            errors.add(ident.span(), message);
        } else if rule.callback.as_ref().is_some_and(|callback| callback.is_logos_skip()) {
            rule.dropped_skip = rule.callback.as_ref().map(|callback| callback.span);
            skipped.push_all(variant.map(|variant| variant.ident.clone()));
        } else {
            continue;
        }
        (rule.variant, rule.callback) = (None, None);
    }
    skipped
}
