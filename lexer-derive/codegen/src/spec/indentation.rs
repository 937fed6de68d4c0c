//! Whether the variants that declare indentation fit together.

use super::{Errors, Fields, Options, Rule, Scope, Variant, VariantRole};

pub fn check(variants: &[Variant], rules: &[Rule], options: &Options, errors: &mut Errors) {
    let has = |role| variants.iter().any(|variant| variant.role == Some(role));
    let mut lacks_newline = !has(VariantRole::Newline);
    for variant in variants {
        let Some(role) = variant.role else { continue };
        let key = role.key();
        let message = match role {
            VariantRole::Unmatched | VariantRole::End | VariantRole::Hidden => continue,
            VariantRole::Newline if !variant.has_rules => {
                "the `newline` variant needs a rule for a line's end, such as `#[regex(r\"\\r?\\n\")]`".into()
            }
            _ if std::mem::take(&mut lacks_newline) => {
                format!("`{key}` needs lines; mark the variant that ends one with `#[lexer(newline)]`")
            }
            VariantRole::Indent | VariantRole::Dedent if variant.has_rules => {
                format!("the lexer makes `{key}` tokens from the blanks that it skips; remove this variant's rules")
            }
            VariantRole::Indent if !has(VariantRole::Dedent) => "`indent` needs a variant with `#[lexer(dedent)]` too".into(),
            VariantRole::Dedent if !has(VariantRole::Indent) => "`dedent` needs a variant with `#[lexer(indent)]` too".into(),
            _ => continue,
        };
        errors.add(variant.role_span, message);
    }
    let joins = rules.iter().map(|rule| ("joins_lines", rule.joins_lines));
    let keys =
        [("tab_width", options.tab_width.map(|(_, span)| span)), ("tabs", options.strict_tabs)];
    for (key, span) in keys.into_iter().chain(joins).filter(|_| !has(VariantRole::Indent)) {
        let message = format!(
            "`{key}` needs indentation; mark variants with `newline`, `indent` and `dedent`"
        );
        if let Some(span) = span {
            errors.add(span, &message);
        }
    }
    for rule in rules.iter().filter(|_| has(VariantRole::Indent)) {
        let role = rule.variant.map(|variant| variants[variant].role);
        if let (Some(span), false) = (
            rule.joins_lines,
            matches!(role, None | Some(Some(VariantRole::Hidden | VariantRole::Trivia))),
        ) {
            errors.add(span, "`joins_lines` is for text that does not count; put it on a skip rule, or mark the variant `hidden`");
        }
    }
    for variant in variants {
        check_otherwise(variant, Scope { variants, sets: &[] }, errors);
    }
}

fn check_otherwise(newline: &Variant, scope: Scope, errors: &mut Errors) {
    let Some(name) = &newline.otherwise else { return };
    let message = match scope.variant(name).map(|index| &scope.variants[index]) {
        _ if newline.role != Some(VariantRole::Newline) => {
            "`otherwise` belongs on the `newline` variant; move it there"
        }
        None => return scope.check_name(name, errors),
        Some(variant)
            if variant.has_rules || !matches!(variant.role, None | Some(VariantRole::Hidden)) =>
        {
            "the lexer makes this variant from line ends; name one without a rule or another role"
        }
        Some(Variant { fields: Fields::Many(_), .. }) => {
            "no group can fill this variant; give it no field, or one unnamed slice"
        }
        Some(_) => return,
    };
    errors.add(name.span(), message);
}
