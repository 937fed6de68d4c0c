//! The comma-separated items of an attribute, and the forms that their values take.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::{Attribute, Error, Lit, Meta, Result};

use lexer_automata::fault::suggestion;
use lexer_automata::lean::Collect;
use lexer_automata::pattern::{Case, Quoted};

/// What the items hold, which decides whether `<` opens a bracket.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Syntax {
    Types,
    Expressions,
    /// A type, and then expressions.
    TypeFirst,
}

/// The tokens between two commas.
pub struct Item(pub Vec<TokenTree>);

/// The tokens in a pair of parentheses.
pub struct Arguments {
    pub tokens: TokenStream,
    pub span: Span,
}

impl Arguments {
    pub fn of(attribute: &Attribute, usage: &str) -> Result<Self> {
        match &attribute.meta {
            Meta::List(list) => {
                Ok(Self { tokens: list.tokens.clone(), span: list.delimiter.span().join() })
            }
            other => Err(Error::new_spanned(other, format!("expected `{usage}`"))),
        }
    }

    /// Splits the tokens at each comma that is not inside `<..>` or a closure's parameters.
    pub fn items(&self, mut syntax: Syntax) -> Vec<Item> {
        let mut items = vec![Item(Vec::new())];
        let (mut angles, mut in_parameters, mut in_return_type) = (0usize, false, false);
        for token in self.tokens.clone() {
            let Item(current) = items.last_mut().expect("there is always an item");
            let previous = current.last().and_then(punctuation);
            let starts_value = match &current[..] {
                [] => true,
                [_, equals] if punctuation(equals) == Some('=') => true,
                [.., TokenTree::Ident(last)] => last == "move",
                _ => false,
            };
            let in_type = syntax != Syntax::Expressions || in_return_type || angles > 0;
            match punctuation(&token) {
                Some(',') if angles == 0 && !in_parameters => {
                    items.push(Item(Vec::new()));
                    syntax = if syntax == Syntax::Types { syntax } else { Syntax::Expressions };
                    continue;
                }
                Some('|') => in_parameters = starts_value,
                Some('>') if previous == Some('-') => in_return_type = true,
                Some('<') if in_type || starts_value || matches!(previous, Some(':' | '|')) => {
                    angles += 1
                }
                Some('>') => angles = angles.saturating_sub(1),
                _ => {
                    in_return_type &=
                        !matches!(&token, TokenTree::Group(g) if g.delimiter() == Delimiter::Brace)
                }
            }
            current.push(token);
        }
        items.retain(|item| !item.0.is_empty());
        items
    }
}

pub fn punctuation(token: &TokenTree) -> Option<char> {
    match token {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    }
}

/// Opens the invisible groups in which `macro_rules` passes its fragments.
pub fn ungroup(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let open = |token: &TokenTree| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            ungroup(&group.stream().into_iter().collect_vec())
        }
        other => vec![other.clone()],
    };
    tokens.iter().flat_map(open).collect_vec()
}

impl Item {
    pub fn stream(&self) -> TokenStream {
        self.0.iter().cloned().collect()
    }

    pub fn span(&self) -> Span {
        self.0.first().map_or_else(Span::call_site, TokenTree::span)
    }

    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new_spanned(self.stream(), message)
    }

    /// The item as a key and what follows it.
    pub fn keyed(&self) -> Option<Keyed> {
        let (first, rest) = self.0.split_first()?;
        match &ungroup(std::slice::from_ref(first))[..] {
            [TokenTree::Ident(key)] => {
                Some(Keyed { name: key.to_string(), span: key.span(), rest: Item(rest.to_vec()) })
            }
            // A whole item as one fragment, such as `$option:meta`.
            _ => match first {
                TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                    Item(group.stream().into_iter().chain(rest.iter().cloned()).collect_vec())
                        .keyed()
                }
                _ => None,
            },
        }
    }

    /// The item, or its two parts if it goes on after `ignore(..)`. logos refuses a comma there.
    pub fn split_after_flags(mut self) -> Vec<Self> {
        match &self.0[..] {
            [TokenTree::Ident(key), TokenTree::Group(_), _, ..] if key == "ignore" => {
                let rest = Self(self.0.split_off(2));
                vec![self, rest]
            }
            _ => vec![self],
        }
    }

    pub fn ident(&self) -> Option<Ident> {
        match &ungroup(&self.0)[..] {
            [TokenTree::Ident(ident)] => Some(ident.clone()),
            _ => None,
        }
    }

    pub fn literal(&self) -> Option<Lit> {
        match &ungroup(&self.0)[..] {
            [TokenTree::Literal(literal)] => Some(Lit::new(literal.clone())),
            _ => None,
        }
    }

    pub fn text(&self) -> Result<(Quoted, Span)> {
        match self.literal() {
            Some(Lit::Str(text)) => Ok((Quoted::Str(text.value()), text.span())),
            Some(Lit::ByteStr(bytes)) => Ok((Quoted::Bytes(bytes.value()), bytes.span())),
            _ => Err(self.error("expected a string literal, such as `\"if\"` or `b\"\\xFF\"`")),
        }
    }

    pub fn string(&self) -> Result<String> {
        match self.literal() {
            Some(Lit::Str(text)) => Ok(text.value()),
            _ => Err(self.error("expected a string literal")),
        }
    }

    pub fn number(&self, range: std::ops::RangeInclusive<usize>) -> Result<usize> {
        let number = match self.literal() {
            Some(Lit::Int(number)) => number.base10_parse().ok(),
            _ => None,
        };
        number.filter(|number| range.contains(number)).ok_or_else(|| {
            let (least, most) = range.into_inner();
            let upper = if most == usize::MAX { "up".into() } else { format!("to {most}") };
            self.error(format!("expected a whole number from {least} {upper}"))
        })
    }

    pub fn boolean(&self) -> Result<bool> {
        self.choice(&[("true", true), ("false", false)])
    }

    /// The value that goes with the word which this item is.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let word = self.ident().map_or_else(|| self.stream().to_string(), |word| word.to_string());
        let found = choices.iter().find(|(name, _)| *name == word).map(|&(_, value)| value);
        let names = choices.iter().map(|&(name, _)| name).collect_vec();
        found.ok_or_else(|| {
            self.error(format!("unknown value `{word}`{}", suggestion(&word, names)))
        })
    }
}

/// An item that starts with a word.
pub struct Keyed {
    pub name: String,
    pub span: Span,
    pub rest: Item,
}

impl Keyed {
    pub fn usage(&self, usage: &str) -> Error {
        Error::new(self.span, format!("expected `{usage}`"))
    }

    pub fn unknown(&self, known: &[&str]) -> Error {
        let name = &self.name;
        Error::new(
            self.span,
            format!("unknown key `{name}`{}", suggestion(name, known.iter().copied())),
        )
    }

    pub fn is_assignment(&self) -> bool {
        match &self.rest.0[..] {
            [TokenTree::Punct(equals), rest @ ..] if equals.as_char() == '=' => {
                equals.spacing() == Spacing::Alone
                    || rest.first().and_then(punctuation) != Some('=')
            }
            _ => false,
        }
    }

    /// The value in `key = value`. `example` stands for it in the error.
    pub fn value(&self, example: &str) -> Result<Item> {
        match self.rest.0.get(1..) {
            Some(value) if self.is_assignment() && !value.is_empty() => Ok(Item(value.to_vec())),
            _ => Err(self.usage(&format!("{} = {example}", self.name))),
        }
    }

    /// What is in `key(..)`.
    pub fn arguments(&self) -> Option<Arguments> {
        match &ungroup(&self.rest.0)[..] {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                Some(Arguments { tokens: group.stream(), span: group.span() })
            }
            _ => None,
        }
    }

    /// The items of `key(..)`, which must have some.
    pub fn list(&self, example: &str) -> Result<Vec<Item>> {
        let items = self.arguments().map(|arguments| arguments.items(Syntax::Types));
        items
            .filter(|items| !items.is_empty())
            .ok_or_else(|| self.usage(&format!("{}({example})", self.name)))
    }

    /// What `ignore(..)` says.
    pub fn case(&self) -> Result<Case> {
        match &self.list("case")?[..] {
            [flag] => flag.choice(&[("case", Case::Ignore), ("ascii_case", Case::IgnoreAscii)]),
            _ => Err(self.usage("ignore(case)` or `ignore(ascii_case)")),
        }
    }

    /// True for a key that stands alone, and an error for one with a value.
    pub fn flag(&self) -> Result<bool> {
        if self.rest.0.is_empty() {
            Ok(true)
        } else {
            Err(self.rest.error(format!("`{}` takes no value; remove this", self.name)))
        }
    }

    /// Fails if the key is in `seen`, and adds it.
    pub fn once(&self, seen: &mut Vec<String>) -> Result<()> {
        if seen.contains(&self.name) {
            return Err(Error::new(
                self.span,
                format!("`{}` is given twice; remove one", self.name),
            ));
        }
        seen.push(self.name.clone());
        Ok(())
    }
}
