//! A variant and its attributes.

use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Error, Fields, Result};

use super::items::{Arguments, Keyed};
use super::options::keys;
use super::rule::{printable, Owner};
use super::{Errors, Flavor, Options, Rule};
use crate::pattern::Text;

/// What a variant stands for besides the matches of its rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duty {
    Unmatched,
    End,
}

pub struct Variant {
    pub ident: Ident,
    /// For messages.
    pub name: String,
    /// The span of its field, if it has one.
    pub field: Option<Span>,
    pub holds_bytes: bool,
    pub duty: Option<Duty>,
}

impl Variant {
    /// Adds the variant's rules to `rules`.
    pub fn read(
        input: &syn::Variant,
        earlier: &[Self],
        rules: &mut Vec<Rule>,
        options: &Options,
        flavor: Flavor,
        errors: &mut Errors,
    ) -> Self {
        let field = input.fields.iter().next().map(|field| field.ty.to_token_stream());
        let mut variant = Self {
            ident: input.ident.clone(),
            name: String::new(),
            field: field.as_ref().map(Spanned::span),
            holds_bytes: field.is_some_and(|ty| ty.to_string().ends_with("[u8]")),
            duty: None,
        };
        let (first_rule, mut seen) = (rules.len(), Vec::new());
        for attribute in &input.attrs {
            let literal = attribute.path().is_ident("token");
            if literal || attribute.path().is_ident("regex") {
                let usage = if literal { "#[token(\"text\")]" } else { "#[regex(\"pattern\")]" };
                let owner = Owner { index: earlier.len(), ident: &input.ident, literal };
                let arguments = errors.keep(Arguments::of(attribute, usage));
                rules.extend(arguments.and_then(|a| Rule::read(a, Some(owner), options, errors)));
                continue;
            }
            for key in keys(attribute, flavor, errors) {
                errors.keep(key.once(&mut seen).and_then(|()| variant.read_key(&key, earlier)));
            }
        }
        let can_be_made = match &input.fields {
            Fields::Unit => true,
            Fields::Unnamed(fields) => fields.unnamed.len() == 1,
            Fields::Named(_) => false,
        };
        if !can_be_made && (rules.len() > first_rule || variant.duty.is_some()) {
            let message = "a token's variant has no fields or one unnamed field; \
                           put several values in a tuple or a struct";
            errors.0.push(Error::new_spanned(&input.fields, message));
        }
        if !seen.iter().any(|key| key == "name") {
            variant.name = match &rules[first_rule..] {
                [Rule { source, .. }] if source.literal => match &source.text {
                    Text::Str(text) => format!("`{}`", printable(text)),
                    Text::Bytes(bytes) => format!("`{}`", bytes.escape_ascii()),
                },
                _ => input.ident.unraw().to_string(),
            };
        }
        variant
    }

    fn read_key(&mut self, key: &Keyed, earlier: &[Self]) -> Result<()> {
        let duty = match key.name.as_str() {
            "name" => return key.value("\"identifier\"")?.string().map(|name| self.name = name),
            "unmatched" => Duty::Unmatched,
            "end" => Duty::End,
            _ => return Err(key.unknown(&["name", "unmatched", "end"])),
        };
        key.flag()?;
        if let Some(other) = earlier.iter().find(|other| other.duty == Some(duty)) {
            let message =
                format!("`{}` is the `{}` variant already; remove one", other.ident, key.name);
            return Err(Error::new(key.span, message));
        }
        if self.duty.replace(duty).is_some() {
            return Err(Error::new(
                key.span,
                "a variant cannot be both `unmatched` and `end`; add another",
            ));
        }
        Ok(())
    }
}
