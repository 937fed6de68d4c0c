//! A variant's fields, and where a rule's match puts its text.

use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::Type;

use super::{Errors, Rule};
use lexer_automata::lean::Collect;
use lexer_automata::pattern::{Want, Wanted};

pub struct Field {
    /// The field's name. A tuple's fields have none.
    pub name: Option<Ident>,
    /// The span of the field's type.
    pub span: Span,
    pub is_option: bool,
    pub is_reference: bool,
}

pub enum Fields {
    Unit,
    /// `Variant(T)`.
    One(Field),
    /// Named ones, or a tuple of any other number.
    Many(Vec<Field>),
}

fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        ty => ty,
    }
}

impl Field {
    fn new(field: &syn::Field) -> Self {
        let (tokens, ty) = (field.ty.to_token_stream(), bare(&field.ty));
        let is_option =
            |path: &syn::Path| path.segments.last().is_some_and(|s| s.ident == "Option");
        Self {
            name: field.ident.clone(),
            span: tokens.span(),
            is_option: matches!(ty, Type::Path(ty) if is_option(&ty.path)),
            is_reference: matches!(ty, Type::Reference(_)),
        }
    }
}

impl Fields {
    pub fn new(fields: &syn::Fields) -> Self {
        match fields {
            syn::Fields::Unit => Self::Unit,
            syn::Fields::Unnamed(tuple) if tuple.unnamed.len() == 1 => {
                Self::One(Field::new(&tuple.unnamed[0]))
            }
            fields => Self::Many(fields.iter().map(Field::new).collect_vec()),
        }
    }

    pub fn all(&self) -> &[Field] {
        match self {
            Self::Unit => &[],
            Self::One(field) => std::slice::from_ref(field),
            Self::Many(fields) => fields,
        }
    }

    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Unit)
    }

    /// Leaves out the callback `|lex| lex.slice()` where the field is a reference, which gets the
    /// slice anyway. The rule can then have a plain action.
    pub fn drop_idle_callback(&self, rule: &mut Rule) {
        let is_idle = rule.callback.as_ref().is_some_and(|callback| callback.is_slice);
        if is_idle
            && rule.capture.is_none()
            && matches!(self, Self::One(field) if field.is_reference)
        {
            rule.dropped_slice = rule.callback.take().map(|callback| callback.span);
            rule.source.wanted = Wanted::Nothing;
        }
    }

    /// Tells a rule without a callback which groups it must give.
    pub fn demand(&self, rule: &mut Rule, errors: &mut Errors) {
        if rule.callback.is_some() {
            return;
        }
        let want = |name: Option<&Ident>, field: &Field| Want {
            name: name.map(|name| name.unraw().to_string()),
            may_lack: field.is_option,
            is_capture: rule.capture.is_some(),
        };
        let wants = match (self, &rule.capture, self.all()) {
            (_, Some(capture), [field]) => vec![want(Some(capture), field)],
            (_, Some(capture), _) => {
                let message = "`capture` is for a variant with one field; remove it, \
                               since several fields take the groups by name or in order";
                return errors.add(capture.span(), message);
            }
            (Self::Unit, ..) => return,
            (Self::One(field), ..) => return rule.makes_fields = !field.is_reference,
            (Self::Many(fields), ..) => {
                fields.iter().map(|f| want(f.name.as_ref(), f)).collect_vec()
            }
        };
        (rule.source.wanted, rule.makes_fields) = (Wanted::Fields(wants), true);
    }
}
