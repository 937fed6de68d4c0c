//! Named sets of variants.

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::{Error, Result};

use super::items::{Item, Keyed, Syntax};
use super::{Errors, Variant};
use lexer_automata::fault::suggestion;
use lexer_automata::lean::{Collect, PushAll};

/// `set NAME = (A, B, OTHER)`, or `set(NAME = (A, B, OTHER), name = "a thing")`.
pub struct Set {
    pub name: Ident,
    pub members: Vec<Ident>,
    /// What messages say in place of all its kinds, with that literal's span.
    pub label: Option<(String, Span)>,
}

impl Set {
    pub fn read(key: &Keyed, earlier: &[Self]) -> Result<Self> {
        let Some(arguments) = key.arguments() else {
            return Self::read_members(key, &key.rest, earlier);
        };
        let items = arguments.items(Syntax::Types);
        let usage = || key.usage("set(NAME = (First, Second), name = \"a thing\")");
        let (definition, others) = items.split_first().ok_or_else(usage)?;
        let (mut set, mut seen) = (Self::read_members(key, definition, earlier)?, Vec::new());
        for other in others {
            let other = other.keyed().ok_or_else(usage)?;
            if other.name != "name" {
                return Err(other.unknown(&["name"]));
            }
            other.once(&mut seen)?;
            let value = other.value("\"a thing\"")?;
            set.label = Some((value.string()?, value.span()));
        }
        Ok(set)
    }

    /// Reads `definition`, which is `NAME = (A, B, OTHER)`.
    fn read_members(key: &Keyed, definition: &Item, earlier: &[Self]) -> Result<Self> {
        let usage = || key.usage("set NAME = (First, Second)");
        let name = definition
            .0
            .first()
            .and_then(|first| Item(vec![first.clone()]).ident())
            .ok_or_else(usage)?;
        let value = definition.keyed().and_then(|named| named.value("").ok()).ok_or_else(usage)?;
        let items = Keyed { name: String::new(), span: key.span, rest: value }
            .list("")
            .map_err(|_| usage())?;
        if earlier.iter().any(|set| set.name.unraw() == name.unraw()) {
            return Err(Error::new(
                name.span(),
                format!("set `{name}` is defined twice; rename one"),
            ));
        }
        Ok(Self { name, members: names(&items)?, label: None })
    }
}

pub fn names(items: &[Item]) -> Result<Vec<Ident>> {
    let name =
        |item: &Item| item.ident().ok_or_else(|| item.error("expected the name of a variant"));
    items.iter().map(name).collect()
}

/// What names can stand for.
#[derive(Clone, Copy)]
pub struct Scope<'g> {
    pub variants: &'g [Variant],
    pub sets: &'g [Set],
}

impl Scope<'_> {
    pub fn variant(self, name: &Ident) -> Option<usize> {
        let name = name.unraw();
        self.variants.iter().position(|variant| variant.ident.unraw() == name)
    }

    fn set(self, name: &Ident) -> Option<usize> {
        self.sets.iter().position(|set| set.name.unraw() == name.unraw())
    }

    /// The variants that `names` stand for, and by set whether they lead through it.
    fn expand(self, names: &[Ident]) -> (Vec<usize>, Vec<bool>) {
        let (mut variants, mut is_passed) = (Vec::new(), vec![false; self.sets.len()]);
        let mut pending = names.iter().collect_vec();
        while let Some(name) = pending.pop() {
            match (self.variant(name), self.set(name)) {
                (Some(variant), _) => variants.push(variant),
                (_, Some(set)) if !std::mem::replace(&mut is_passed[set], true) => {
                    pending.push_all(&self.sets[set].members)
                }
                _ => {}
            }
        }
        (variants, is_passed)
    }

    pub fn variants_of(self, names: &[Ident]) -> Vec<usize> {
        self.expand(names).0
    }

    pub fn check_name(self, name: &Ident, errors: &mut Errors) {
        if self.variant(name).or(self.set(name)).is_none() {
            let all = self
                .variants
                .iter()
                .map(|variant| &variant.ident)
                .chain(self.sets.iter().map(|set| &set.name));
            let known = all.map(|known| known.unraw().to_string()).collect_vec();
            let remedy = suggestion(&name.unraw().to_string(), known.iter().map(String::as_str));
            errors.add(name.span(), format!("unknown variant `{name}`{remedy}"));
        }
    }

    pub fn check_sets(self, errors: &mut Errors) {
        let mut has_circle = false;
        for (index, Set { name, members, .. }) in self.sets.iter().enumerate() {
            for member in members {
                self.check_name(member, errors);
            }
            if self.variant(name).is_some() {
                errors.add(
                    name.span(),
                    format!("`{name}` is a variant already; give the set another name"),
                );
            } else if self.expand(members).1[index] && !std::mem::replace(&mut has_circle, true) {
                errors.add(name.span(), format!("set `{name}` holds itself; take it out"));
            }
        }
    }
}
