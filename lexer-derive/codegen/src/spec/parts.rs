//! What a `tokens` rule needs of the variants that its groups name.

use syn::ext::IdentExt;

use super::rule::{Owner, Place};
use super::{Errors, Fields, Options, Rule, Variant, VariantRole};
use lexer_automata::lean::Collect;
use lexer_automata::pattern::{Quoted, Wanted};

/// Tells each `tokens` rule which variants it can give, and adds a rule for each variant that one names. That rule is
/// in no mode. It has the action of such a token, which makes its field as any rule's does.
pub fn add_rules(
    rules: &mut Vec<Rule>,
    variants: &[Variant],
    options: &Options,
    errors: &mut Errors,
) {
    let mut texts = String::new();
    let can_be_given = |(_, variant): &(usize, &Variant)| {
        use VariantRole::{Dedent, End, Indent, Unmatched};
        !matches!(variant.fields, Fields::Many(_))
            && !matches!(variant.role, Some(Unmatched | End | Indent | Dedent))
    };
    let givable = variants.iter().enumerate().filter(can_be_given).collect_vec();
    for rule in rules.iter_mut().filter(|rule| rule.has_parts) {
        rule.source.wanted = Wanted::Parts(
            givable.iter().map(|(_, variant)| variant.ident.unraw().to_string()).collect_vec(),
        );
        texts += &match &rule.source.text {
            Quoted::Str(text) => text.into(),
            Quoted::Bytes(bytes) => String::from_utf8_lossy(bytes),
        };
    }
    if texts.is_empty() {
        return;
    }
    for (index, Variant { ident, fields, .. }) in givable {
        if texts.contains(&format!("<{}>", ident.unraw())) {
            let place = Place::Variant(Owner { index, ident, literal: true });
            let mut rule = Rule::new(
                Quoted::Str("\0".into()),
                ident.span(),
                place,
                format!("`{ident}`"),
                options,
            );
            (rule.source.conditions, rule.is_part) = (Vec::new(), true);
            fields.demand(&mut rule, errors);
            rules.push(rule);
        }
    }
}
