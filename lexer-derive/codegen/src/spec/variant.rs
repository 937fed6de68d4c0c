//! A variant and its attributes.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::{Error, Result};

use super::conditions::After;
use super::fields::Fields;
use super::items::{Arguments, Keyed};
use super::options::keys;
use super::rule::{self, printable, Owner};
use super::sets;
use super::{Errors, Flavor, Options, Rule};
use lexer_automata::lean::PushAll;
use lexer_automata::pattern::Quoted;

/// What a variant stands for besides the matches of its rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VariantRole {
    Unmatched,
    End,
    Newline,
    Indent,
    Dedent,
    Open,
    Close,
    Trivia,
    Hidden,
}

const ROLES: [(&str, VariantRole); 9] = [
    ("unmatched", VariantRole::Unmatched),
    ("end", VariantRole::End),
    ("newline", VariantRole::Newline),
    ("indent", VariantRole::Indent),
    ("dedent", VariantRole::Dedent),
    ("open", VariantRole::Open),
    ("close", VariantRole::Close),
    ("trivia", VariantRole::Trivia),
    ("hidden", VariantRole::Hidden),
];

impl VariantRole {
    pub fn key(self) -> &'static str {
        ROLES[self as usize].0
    }

    /// Whether the lexer makes such a token without a match. Only one variant can have such a role.
    fn is_made_up(self) -> bool {
        !matches!(self, Self::Open | Self::Close | Self::Trivia | Self::Hidden)
    }
}

pub struct Variant {
    pub ident: Ident,
    /// What messages call the variant.
    pub name: String,
    pub fields: Fields,
    pub role: Option<VariantRole>,
    pub role_span: Span,
    /// For an `end` variant: the tokens after which it comes.
    pub after: After,
    /// On the `newline` variant: the one for a line end that would be dropped.
    pub otherwise: Option<Ident>,
    /// The variant has a `#[token]` or a `#[regex]`, even if that is wrong.
    pub has_rules: bool,
    /// The variant has the `#[error]` of logos 0.12.
    pub is_error: bool,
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
        let (fields, is_error) =
            (Fields::new(&input.fields), input.attrs.iter().any(|a| a.path().is_ident("error")));
        let mut variant = Self {
            ident: input.ident.clone(),
            name: String::new(),
            fields,
            role: None,
            role_span: input.ident.span(),
            after: After::default(),
            otherwise: None,
            has_rules: input
                .attrs
                .iter()
                .any(|a| a.path().is_ident("token") || a.path().is_ident("regex")),
            is_error,
        };
        let (first_rule, mut seen) = (rules.len(), Vec::new());
        for attribute in &input.attrs {
            let literal = attribute.path().is_ident("token");
            if literal || attribute.path().is_ident("regex") {
                let usage = if literal { "#[token(\"text\")]" } else { "#[regex(\"pattern\")]" };
                let owner = Owner { index: earlier.len(), ident: &input.ident, literal };
                let arguments = errors.keep(Arguments::of(attribute, usage));
                rules.push_all(
                    arguments
                        .and_then(|a| Rule::read(a, rule::Place::Variant(owner), options, errors)),
                );

                continue;
            }
            // logos reads none of its own attributes here.
            if flavor.is_stand_in() {
                continue;
            }
            for key in keys(attribute, flavor, errors) {
                errors.keep(key.once(&mut seen).and_then(|()| variant.read_key(&key, earlier)));
            }
        }
        for rule in &mut rules[first_rule..] {
            variant.fields.drop_idle_callback(rule);
        }
        if !flavor.is_stand_in() {
            for rule in &mut rules[first_rule..] {
                variant.fields.demand(rule, errors);
            }
        }
        if let (Some(role), Fields::Many(_)) =
            (variant.role.filter(|d| d.is_made_up()), &variant.fields)
        {
            let message = format!(
                "the `{}` variant is made without a match, so no group can fill these; \
                 give it no field, or one unnamed slice",
                role.key()
            );
            errors.0.push(Error::new_spanned(&input.fields, message));
        }
        if !variant.after.is_empty() && variant.role != Some(VariantRole::End) {
            let message = "only an `end` variant takes `after` here; write it in the `#[token(..)]` or `#[regex(..)]`";
            errors.add(input.ident.span(), message);
        }
        if !seen.iter().any(|key| key == "name") {
            variant.name = match &rules[first_rule..] {
                [Rule { source, .. }] if source.literal => match &source.text {
                    Quoted::Str(text) => format!("`{}`", printable(text)),
                    Quoted::Bytes(bytes) => format!("`{}`", bytes.escape_ascii()),
                },
                _ => input.ident.unraw().to_string(),
            };
        }
        variant
    }

    fn read_key(&mut self, key: &Keyed, earlier: &[Self]) -> Result<()> {
        let role = match (key.name.as_str(), ROLES.iter().find(|(name, _)| *name == key.name)) {
            ("name", _) => {
                return key.value("\"identifier\"")?.string().map(|name| self.name = name)
            }
            ("after" | "not_after", _) => return self.after.read(key),
            ("otherwise", _) => {
                self.otherwise = sets::names(&[key.value("Variant")?])?.pop();
                return Ok(());
            }
            (_, Some(&(_, role))) => role,
            (name, _) if rule::KEYS.contains(&name) && !self.has_rules => {
                let message = format!(
                    "`{name}` is a key of a rule, and this variant has no rule; a variant that the lexer \
                     makes itself comes in every mode, so remove it"
                );
                return Err(Error::new(key.span, message));
            }
            (name, _) if rule::KEYS.contains(&name) => {
                let message = format!("`{name}` belongs in the rule; write it in the `#[token(..)]` or `#[regex(..)]`");
                return Err(Error::new(key.span, message));
            }
            _ => {
                return Err(key.unknown(
                    &[&["name", "otherwise"][..], &ROLES.map(|(name, _)| name)[..]].concat(),
                ))
            }
        };
        key.flag()?;
        if let Some(other) =
            earlier.iter().find(|other| role.is_made_up() && other.role == Some(role))
        {
            let message =
                format!("`{}` is the `{}` variant already; remove one", other.ident, key.name);
            return Err(Error::new(key.span, message));
        }
        if let Some(other) = self.role {
            let message = format!(
                "a variant cannot be both `{}` and `{}`; add another",
                other.key(),
                key.name
            );
            return Err(Error::new(key.span, message));
        }
        (self.role, self.role_span) = (Some(role), key.span);
        Ok(())
    }
}
