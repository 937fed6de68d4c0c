//! From the enum and its attributes to a description of the lexer, with spans.

mod callback;
mod conditions;
mod empty_matches;
mod fields;
mod flavor;
mod generics;
mod include;
mod indentation;
mod items;
mod modes;
mod options;
mod parts;
mod rule;
mod sets;
mod stand_in;
mod variant;

pub use callback::Callback;
pub use conditions::Conditions;
pub use empty_matches::EmptyMatches;
pub use fields::{Field, Fields};
pub use flavor::Flavor;
pub use generics::Signature;
pub use options::{Backend, Display, Options, Recovery};
pub use rule::Rule;
pub use sets::Scope;
pub use variant::{Variant, VariantRole};

use proc_macro2::{Ident, Span};
use syn::{Attribute, Data, DeriveInput, Meta, Visibility};

use lexer_automata::fault::{Fault, Site};
use lexer_automata::lean::Collect;
use lexer_automata::pattern::{Quoted, Ranking, RuleSource, Sources, Then};

/// The runtime keeps an action in 16 bits, and some values for itself.
const MAX_RULES: usize = 60_000;
const _: () = assert!(MAX_RULES < lexer_automata::format::FIRST_RESERVED_ACTION as usize);

/// The errors found so far. Reading goes on after each, so that the user sees them all at once.
#[derive(Default)]
pub struct Errors(pub Vec<syn::Error>);

impl Errors {
    pub fn add(&mut self, span: Span, message: impl std::fmt::Display) {
        self.0.push(syn::Error::new(span, message));
    }

    fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.push(error)).ok()
    }
}

/// An enum and its attributes, read and checked.
pub struct Grammar {
    pub flavor: Flavor,
    pub name: Ident,
    pub visibility: Visibility,
    pub signature: Signature,
    pub options: Options,
    pub variants: Vec<Variant>,
    /// The fallbacks, the skip rules, the error rules, the `tokens` rules and then the variants' rules, in the order written. Last come
    /// those that stand for the groups of `tokens` rules.
    pub rules: Vec<Rule>,
    pub conditions: Conditions,
    /// The modes that have no rule.
    pub idle_modes: Vec<usize>,
    /// The enum or a variant is deprecated, or the enum allows what is.
    pub is_deprecated: bool,
    /// The enum is excused from `clippy::exhaustive_enums`, and so the enums beside it must be.
    pub allows_exhaustive: bool,
    /// The variants whose rules have become skip rules. They still count as used.
    pub skipped: Vec<Ident>,
    /// It is known once the patterns have been parsed.
    pub empty_matches: EmptyMatches,
}

impl Grammar {
    pub fn read(input: DeriveInput, flavor: Flavor, errors: &mut Errors) -> Self {
        let (mut options, skips) = Options::read(&input.attrs, flavor, errors);
        let signature = Signature::new(&input.ident, &input.generics, &options, flavor, errors);
        let skips = skips
            .into_iter()
            .filter_map(|(arguments, place)| Rule::read(arguments, place, &options, errors));
        let mut rules = skips.collect_vec();
        let mut variants = Vec::new();
        let mut is_deprecated = input.attrs.iter().any(concerns_deprecation);
        match &input.data {
            Data::Enum(data) => {
                for variant in &data.variants {
                    is_deprecated |= variant.attrs.iter().any(concerns_deprecation);
                    let variant = Variant::read(variant, &variants, &mut rules, &options, flavor, errors);
                    variants.push(variant);
                }
            }
            _ => errors.add(
                input.ident.span(),
                "a lexer can only be derived for an enum; write one with a variant for each kind of token",
            ),
        }
        let mut skipped = Vec::new();
        if flavor.is_stand_in() {
            stand_in::check_error_variant(&input.ident, &variants, flavor, errors);
            skipped = stand_in::adapt(&mut rules, &variants, errors);
        }
        indentation::check(&variants, &rules, &options, errors);
        parts::add_rules(&mut rules, &variants, &options, errors);
        let scope = Scope { variants: &variants, sets: &options.sets };
        scope.check_sets(errors);
        for rule in &mut rules {
            rule.after = rule.after.resolved(scope, errors);
        }
        let afters =
            variants.iter().map(|variant| variant.after.resolved(scope, errors)).collect_vec();
        for (variant, after) in variants.iter_mut().zip(afters) {
            variant.after = after;
        }
        let has_kinds = options.kinds.is_some();
        if let Some(span) =
            options.kinds.filter(|_| variants.is_empty() || variants.len() > 1 << 16)
        {
            errors.add(span, "`kinds` needs from 1 to 65,536 variants; remove it");
            options.kinds = None;
        }
        for (_, span) in options.sets.iter().flat_map(|set| &set.label).filter(|_| !has_kinds) {
            errors
                .add(*span, "only the messages of `kinds` use a set's name; add `#[lexer(kinds)]`");
        }
        let mut rules = modes::inherit(&options.modes, rules);
        rules.splice(..0, empty_matches::fallback_rules(&options));
        let is_idle =
            |mode: &usize| !rules.iter().any(|rule| rule.source.conditions.contains(mode));
        let idle_modes = (0..options.modes.len()).filter(is_idle).collect_vec();
        let conditions =
            Conditions::divide(options.modes.len().max(1), &mut rules, &variants, errors);
        if rules.len() > MAX_RULES {
            let message = format!("a lexer has at most {MAX_RULES} rules; join some with `|`");
            errors.add(input.ident.span(), message);
            rules.clear();
        }
        let functions =
            rules.iter_mut().flat_map(|rule| rule.callback.iter_mut().chain(&mut rule.take));
        for callback in functions.chain(&mut options.error_callback) {
            callback.tokens = signature.adopt_lifetime(std::mem::take(&mut callback.tokens));
        }
        Self {
            flavor,
            name: input.ident,
            visibility: as_generated(input.vis),
            signature,
            options,
            variants,
            rules,
            conditions,
            idle_modes,
            is_deprecated,
            allows_exhaustive: input.attrs.iter().any(|a| allows(a, "clippy::exhaustive_enums")),
            skipped,
            empty_matches: EmptyMatches::None,
        }
    }

    /// What the later stages need, without spans.
    pub fn sources(&self) -> Sources {
        let subpatterns = self.options.subpatterns.iter();
        let source = |rule: &Rule| RuleSource {
            has_callback: rule.callback.is_some(),
            changes_mode: rule.then != Then::Stay,
            ..rule.source.clone()
        };
        Sources {
            rules: self.rules.iter().map(source).collect_vec(),
            subpatterns: subpatterns
                .map(|known| (known.name.clone(), known.text.clone()))
                .collect_vec(),
            lacks_subpatterns: self.options.lacks_subpatterns,
            utf8: self.options.utf8.unwrap_or_else(|| {
                // Before 0.16, logos took a byte-string pattern to mean a source of bytes.
                !(matches!(self.flavor, Flavor::StandIn(..16)) && self.has_byte_strings())
            }),
            first_wins: self.options.first_wins,
            ranking: if self.options.by_order || self.options.first_wins {
                Ranking::Order
            } else {
                self.flavor.ranking()
            },
            dialect: self.flavor.dialect(),
            indents: self.with_role(VariantRole::Indent).is_some(),
            condition_count: self.conditions.modes.len(),
        }
    }

    fn has_byte_strings(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule.source.text, Quoted::Bytes(_)))
    }

    pub fn report(&self, Fault { site, message }: Fault, errors: &mut Errors) {
        let span = match site {
            Site::Pattern(rule) => self.rules[rule].span,
            Site::FollowedBy(rule) => self.rules[rule].followed_by_span,
            Site::Closer(rule) => self.rules[rule].closer_span,
            Site::Nested(rule) => self.rules[rule].nested_span,
            Site::Until(rule) => self.rules[rule].until_span,
            Site::OuterLook(rule, index) => self.rules[rule].outer_look_spans[index],
            Site::Capture(rule) => {
                self.rules[rule].capture.as_ref().map_or(self.rules[rule].span, Ident::span)
            }
            Site::Field(rule, field) => {
                let field = &self.fields_of(&self.rules[rule])[field];
                field.name.as_ref().map_or(field.span, Ident::span)
            }
            Site::Subpattern(index) => {
                let subpattern = &self.options.subpatterns[index];
                return errors.add(subpattern.span, format!("{}{message}", subpattern.place));
            }
        };
        errors.add(span, message);
    }

    pub fn fields_of(&self, rule: &Rule) -> &[Field] {
        rule.variant.map_or(&[], |variant| self.variants[variant].fields.all())
    }

    pub fn with_role(&self, role: VariantRole) -> Option<&Variant> {
        self.variants.iter().find(|variant| variant.role == Some(role))
    }

    pub fn scope(&self) -> Scope<'_> {
        Scope { variants: &self.variants, sets: &self.options.sets }
    }

    /// The variant that a line end comes as where indentation would drop it.
    pub fn otherwise(&self) -> Option<usize> {
        self.scope().variant(self.with_role(VariantRole::Newline)?.otherwise.as_ref()?)
    }

    pub fn has_callbacks(&self) -> bool {
        self.options.error_callback.is_some()
            || self.rules.iter().any(|rule| rule.callback.is_some())
    }

    /// Whether some callback gets a whole lexer, and so may read any text.
    pub fn callbacks_read_on(&self) -> bool {
        self.has_callbacks() && !self.options.streamable
    }

    /// Whether each token bears on the next, by `after`, by indentation or by the count of empty matches.
    pub fn is_sequenced(&self) -> bool {
        self.empty_matches == EmptyMatches::MayCircle
            || !self.conditions.table.is_empty()
            || self.with_role(VariantRole::Newline).is_some()
    }

    /// Whether a match of `rule` is no content of a line, as far as its variant says.
    pub fn is_quiet(&self, rule: &Rule) -> bool {
        let role = rule.variant.map(|variant| self.variants[variant].role);
        !rule.rejects
            && matches!(
                role,
                None | Some(Some(VariantRole::Newline | VariantRole::Trivia | VariantRole::Hidden))
            )
    }

    /// Whether the callback of a quiet rule may give another token, which is content and needs its
    /// indentation.
    pub fn has_late_content(&self) -> bool {
        let chooses = |rule: &Rule| {
            let fields = rule.variant.map(|variant| &self.variants[variant].fields);
            matches!(fields, Some(Fields::Unit | Fields::Many(_))) && rule.callback.is_some()
        };
        self.with_role(VariantRole::Indent).is_some()
            && self.rules.iter().any(|rule| self.is_quiet(rule) && chooses(rule))
    }

    /// Whether the callback of `rule` must not choose another token. That could be content with fields,
    /// which the layout cannot hold back until its indent has come.
    pub fn must_keep_variant(&self, rule: &Rule) -> bool {
        let is_content = |variant: &Variant| {
            matches!(variant.role, None | Some(VariantRole::Open | VariantRole::Close))
        };
        rule.variant.is_some_and(|index| self.variants[index].fields.is_unit())
            && self.is_quiet(rule)
            && self.with_role(VariantRole::Indent).is_some()
            && self.variants.iter().any(|variant| is_content(variant) && !variant.fields.is_unit())
    }

    /// What a picture or a report calls each start condition. There are none if it is the only one.
    pub fn condition_names(&self) -> Vec<String> {
        let modes = &self.conditions.modes;
        let name = |(index, &mode): (usize, &usize)| {
            let name =
                self.options.modes.get(mode).map_or("start".into(), |mode| mode.name.to_string());
            match modes[..index].iter().filter(|&&other| other == mode).count() {
                0 => name,
                earlier => format!("{name} {}", earlier + 1),
            }
        };
        let is_named = modes.len() > 1 || !self.options.modes.is_empty();
        modes.iter().enumerate().filter(|_| is_named).map(name).collect_vec()
    }

    /// The rule's name in a picture or a report.
    pub fn identifier_of(&self, rule: &Rule) -> String {
        let keyword = if rule.rejects {
            "reject"
        } else if rule.has_parts {
            "tokens"
        } else {
            "skip"
        };
        rule.variant.map_or(keyword.into(), |index| self.variants[index].ident.to_string())
    }

    /// The rule's name in a diagnostic.
    pub fn name_of<'g>(&'g self, rule: &'g Rule) -> &'g str {
        let of_variant = rule.variant.map(|index| self.variants[index].name.as_str());
        rule.name.as_deref().or(of_variant).unwrap_or(if !rule.skips() {
            "text"
        } else {
            "skipped text"
        })
    }
}

fn concerns_deprecation(attribute: &Attribute) -> bool {
    attribute.path().is_ident("deprecated") || allows(attribute, "deprecated")
}

/// Whether `attribute` is an `allow` or an `expect` that names `lint`.
fn allows(attribute: &Attribute, lint: &str) -> bool {
    let Meta::List(list) = &attribute.meta else { return false };
    (list.path.is_ident("allow") || list.path.is_ident("expect"))
        && list.tokens.to_string().replace(' ', "").split(',').any(|named| named == lint)
}

/// `visibility` with a generated span. An item that starts with the user's own `pub` can count as
/// written by hand, and be called unused.
fn as_generated(mut visibility: Visibility) -> Visibility {
    match &mut visibility {
        Visibility::Public(token) => token.span = Span::call_site(),
        Visibility::Restricted(restricted) => restricted.pub_token.span = Span::call_site(),
        Visibility::Inherited => {}
    }
    visibility
}
