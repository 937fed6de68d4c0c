//! Whether the variants that declare indentation fit together.

use super::{Duty, Errors, Options, Variant};

pub fn check(variants: &[Variant], options: &Options, errors: &mut Errors) {
    let has = |duty| variants.iter().any(|variant| variant.duty == Some(duty));
    let mut lacks_newline = !has(Duty::Newline);
    for variant in variants {
        let Some(duty) = variant.duty else { continue };
        let key = duty.key();
        let message = match duty {
            Duty::Unmatched | Duty::End => continue,
            Duty::Newline if !variant.has_rules => {
                "the `newline` variant needs a rule for a line's end, such as `#[regex(r\"\\r?\\n\")]`".into()
            }
            _ if std::mem::take(&mut lacks_newline) => {
                format!("`{key}` needs lines; mark the variant that ends one with `#[lexer(newline)]`")
            }
            Duty::Indent | Duty::Dedent if variant.has_rules => {
                format!("the lexer makes `{key}` tokens from the blanks that it skips; remove this variant's rules")
            }
            Duty::Indent if !has(Duty::Dedent) => "`indent` needs a variant with `#[lexer(dedent)]` too".into(),
            Duty::Dedent if !has(Duty::Indent) => "`dedent` needs a variant with `#[lexer(indent)]` too".into(),
            _ => continue,
        };
        errors.add(variant.duty_span, message);
    }
    if let (Some((_, span)), false) = (options.tab_width, has(Duty::Indent)) {
        errors.add(
            span,
            "`tab_width` needs indentation; mark variants with `newline`, `indent` and `dedent`",
        );
    }
}
