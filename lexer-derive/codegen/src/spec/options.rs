//! The attribute on the enum.

use std::path::PathBuf;

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, Error, Lifetime, Result};

use super::items::{ungroup, Arguments, Item, Keyed, Syntax};
use super::modes::{self, Mode};
use super::rule::Place;
use super::sets::Set;
use super::{include, Callback, Errors, Flavor};
use lexer_automata::lean::{sort_by_key, Collect, PushAll};
use lexer_automata::pattern::{Case, Quoted};

const DEFAULT_MODE_DEPTH: usize = 128;
const DEFAULT_TAB_WIDTH: usize = 8;

const KEYS: [&str; 29] = [
    "skip",
    "reject",
    "tokens",
    "subpattern",
    "include",
    "type",
    "extras",
    "streamable",
    "error",
    "utf8",
    "crate",
    "lifetime",
    "priority",
    "matching",
    "ignore",
    "set",
    "kinds",
    "non_exhaustive",
    "default_mode",
    "fallback",
    "tabs",
    "modes",
    "mode_depth",
    "tab_width",
    "recovery",
    "backend",
    "display",
    "max_states",
    "export_dir",
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Recovery {
    #[default]
    Prefix,
    Char,
    Run,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Backend {
    #[default]
    Direct,
    Table,
    Lazy,
}

pub struct Subpattern {
    pub name: String,
    pub text: Quoted,
    pub span: Span,
    /// For an included subpattern: its file and line, as messages start with them.
    pub place: String,
}

#[derive(Default)]
pub struct Options {
    pub flavor: Flavor,
    pub subpatterns: Vec<Subpattern>,
    pub included: Vec<PathBuf>,
    /// Some of an included file could not be read.
    pub lacks_subpatterns: bool,
    pub types: Vec<(Ident, TokenStream)>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    pub streamable: bool,
    pub utf8: Option<bool>,
    /// In a stand-in: a source that is neither `str` nor `[u8]`.
    pub source: Option<TokenStream>,
    pub crate_path: Option<TokenStream>,
    /// `Some(None)` for `lifetime = none`.
    pub lifetime: Option<Option<Lifetime>>,
    pub by_order: bool,
    pub first_wins: bool,
    /// The case of the rules that have no `ignore` of their own.
    pub case: Case,
    pub sets: Vec<Set>,
    pub kinds: Option<Span>,
    /// The generated enums of kinds and of modes are `#[non_exhaustive]`.
    pub non_exhaustive: Option<Span>,
    pub modes: Vec<Mode>,
    pub default_mode: usize,
    /// The modes that the settings name, for an editor to follow.
    pub named_modes: Vec<Ident>,
    pub strict_tabs: Option<Span>,
    pub tab_width: Option<(usize, Span)>,
    pub mode_depth: Option<(usize, Span)>,
    pub recovery: Recovery,
    pub backend: Backend,
    pub display: Option<Display>,
    pub max_states: Option<usize>,
    pub export_dir: Option<(String, Span)>,
}

/// What a token's `Display` shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Display {
    Name,
    /// Its field if that can be shown, and otherwise its name without backticks.
    Text,
}

impl Options {
    /// Reads the enum's attributes. It also gives the skip rules, the error rules and then the `tokens` rules,
    /// unread, since they may name modes that are declared later.
    pub fn read(
        attributes: &[Attribute],
        flavor: Flavor,
        errors: &mut Errors,
    ) -> (Self, Vec<(Arguments, Place<'static>)>) {
        let (mut options, mut skips, mut seen) =
            (Self { flavor, ..Self::default() }, Vec::new(), Vec::new());
        let mut about_modes = Vec::new();
        for attribute in attributes {
            // logos passes over these in silence.
            let is_rule = attribute.path().is_ident("token") || attribute.path().is_ident("regex");
            if is_rule && flavor == Flavor::Lexer {
                let message = "this attribute belongs on a variant; to drop text, write `#[lexer(skip \"..\")]`";
                errors.0.push(Error::new_spanned(attribute.path(), message));
            }
            for key in keys(attribute, flavor, errors) {
                let result = match key.name.as_str() {
                    "priority" | "ignore" if flavor.is_stand_in() => Err(flavor.refuse(&key)),
                    _ if flavor.lacks(&key.name) => Err(flavor.refuse(&key)),
                    name @ ("skip" | "reject" | "tokens") if key.is_assignment() => {
                        Err(key.usage(&format!("{name} \"regex\"` or `{name}(\"regex\", ..)")))
                    }
                    name @ ("skip" | "reject" | "tokens") => {
                        let bare = || Arguments { tokens: key.rest.stream(), span: key.span };
                        let place = match name {
                            "skip" => Place::Skip,
                            "reject" => Place::Reject,
                            _ => Place::Tokens,
                        };
                        skips.push((key.arguments().unwrap_or_else(bare), place));
                        Ok(())
                    }
                    "subpattern" => options.read_subpattern(&key),
                    "include" => options.read_include(&key, errors),
                    "set" => Set::read(&key, &options.sets).map(|set| options.sets.push(set)),
                    "default_mode" | "fallback" => {
                        about_modes.push(key);
                        continue;
                    }
                    "type" => options.read_type(&key),
                    _ => key.once(&mut seen).and_then(|()| options.read_setting(&key)),
                };
                errors.keep(result);
            }
        }
        for key in about_modes {
            errors.keep(match key.name.as_str() {
                "fallback" => {
                    modes::read_fallback(&key, &mut options.modes, &mut options.named_modes)
                }
                _ => key.once(&mut seen).and_then(|()| options.read_setting(&key)),
            });
        }
        if let (Some((_, span)), false) =
            (options.mode_depth, seen.iter().any(|key| key == "modes"))
        {
            errors.add(span, "`mode_depth` needs modes; declare them with `modes(First, Second)`");
        }
        if let (Some(span), false) =
            (options.non_exhaustive, seen.iter().any(|key| key == "kinds" || key == "modes"))
        {
            let message = "`non_exhaustive` is for the enums that `kinds` and `modes` generate; \
                           for this enum, write `#[non_exhaustive]`";
            errors.add(span, message);
        }
        if let (Some((_, span)), Backend::Lazy) = (&options.export_dir, options.backend) {
            errors.add(
                *span,
                "`backend = lazy` builds no automaton to export; remove one of the two",
            );
        }
        sort_by_key(&mut skips, |(_, place)| {
            (matches!(place, Place::Tokens), matches!(place, Place::Reject))
        });
        (options, skips)
    }

    pub fn mode_depth(&self) -> usize {
        self.mode_depth.map_or(DEFAULT_MODE_DEPTH, |(depth, _)| depth)
    }

    pub fn tab_width(&self) -> usize {
        self.tab_width.map_or(DEFAULT_TAB_WIDTH, |(width, _)| width)
    }

    fn read_subpattern(&mut self, key: &Keyed) -> Result<()> {
        let named = key.rest.keyed().ok_or_else(|| key.usage("subpattern name = \"regex\""))?;
        let name = named.name.trim_start_matches("r#").to_owned();
        let text = named.value("\"regex\"").and_then(|value| value.text());
        // A placeholder keeps the rules that use this subpattern from failing too.
        let (known, span) = text.clone().unwrap_or((Quoted::Str("\0".into()), named.span));
        self.define(Subpattern { name, text: known, span, place: String::new() }, named.span)?;
        text.map(drop)
    }

    fn define(&mut self, new: Subpattern, span: Span) -> Result<()> {
        if let Some(old) = self.subpatterns.iter().find(|old| old.name == new.name) {
            let place = if new.place.is_empty() { &old.place } else { &new.place };
            let message = format!("{place}subpattern `{}` is defined twice; rename one", new.name);
            return Err(Error::new(span, message));
        }
        self.subpatterns.push(new);
        Ok(())
    }

    fn read_include(&mut self, key: &Keyed, errors: &mut Errors) -> Result<()> {
        let value = key.value("\"file\"")?;
        let (path, span) = (value.string()?, value.span());
        let read = include::read(&path);
        self.lacks_subpatterns |= read.is_err();
        let (file, definitions) = read.map_err(|message| value.error(message))?;
        self.included.push(file);
        for (line, definition) in definitions {
            let place = format!("{path}:{line}: ");
            self.lacks_subpatterns |= definition.is_err();
            match definition {
                Ok((name, text)) => {
                    _ = errors.keep(self.define(Subpattern { name, text, span, place }, span))
                }
                Err(message) => errors.add(span, place + &message),
            }
        }
        Ok(())
    }

    fn read_type(&mut self, key: &Keyed) -> Result<()> {
        let named = key.rest.keyed().ok_or_else(|| key.usage("type T = Type"))?;
        let parameter = Item(ungroup(&key.rest.0)[..1].to_vec())
            .ident()
            .ok_or_else(|| key.usage("type T = Type"))?;
        if self.types.iter().any(|(known, _)| *known == parameter) {
            return Err(Error::new(
                named.span,
                format!("`{parameter}` is given a type twice; remove one"),
            ));
        }
        self.types.push((parameter, type_tokens(&named.value("Type")?)?));
        Ok(())
    }

    fn read_setting(&mut self, key: &Keyed) -> Result<()> {
        match key.name.as_str() {
            "extras" => self.extras = Some(type_tokens(&key.value("Type")?)?),
            "error" => self.read_error(key)?,
            "utf8" => self.utf8 = Some(key.value("false")?.boolean()?),
            "source" => self.read_source(&key.value("[u8]")?)?,
            "crate" => {
                let path = key.value("path::to::the_crate")?;
                syn::parse2::<syn::Path>(path.stream())
                    .map_err(|_| path.error("expected the crate's path"))?;
                self.crate_path = Some(path.stream());
            }
            "lifetime" => {
                let value = key.value("'a")?;
                self.lifetime = Some(match value.ident() {
                    Some(word) if word == "none" => None,
                    _ => Some(
                        syn::parse2(value.stream())
                            .map_err(|_| value.error("expected a lifetime, or `none`"))?,
                    ),
                });
            }
            "priority" => self.by_order = key.value("order")?.choice(&[("order", true)])?,
            "matching" => {
                self.first_wins =
                    key.value("first")?.choice(&[("longest", false), ("first", true)])?
            }
            "ignore" => self.case = key.case()?,
            "kinds" => self.kinds = key.flag()?.then_some(key.span),
            "non_exhaustive" => self.non_exhaustive = key.flag()?.then_some(key.span),
            "tabs" => {
                self.strict_tabs = key.value("strict")?.choice(&[("strict", Some(key.span))])?
            }
            "default_mode" => {
                let value = key.value("Name")?;
                self.default_mode = modes::find(&value, &self.modes)?;
                self.named_modes.push_all(value.ident());
            }
            "modes" => modes::read(key, &mut self.modes)?,
            "tab_width" => self.tab_width = Some((key.value("4")?.number(1..=1024)?, key.span)),
            "mode_depth" => {
                self.mode_depth = Some((key.value("128")?.number(0..=65_535)?, key.span))
            }
            "recovery" => {
                let choices = [
                    ("prefix", Recovery::Prefix),
                    ("char", Recovery::Char),
                    ("run", Recovery::Run),
                ];
                self.recovery = key.value("prefix | char | run")?.choice(&choices)?;
            }
            "backend" => {
                let choices = [
                    ("direct", Backend::Direct),
                    ("table", Backend::Table),
                    ("lazy", Backend::Lazy),
                ];
                self.backend = key.value("direct | table | lazy")?.choice(&choices)?;
            }
            "display" if key.is_assignment() => {
                self.display = Some(
                    key.value("text")?
                        .choice(&[("name", Display::Name), ("text", Display::Text)])?,
                )
            }
            "display" => self.display = key.flag()?.then_some(Display::Name),
            "streamable" => self.streamable = key.flag()?,
            "max_states" => self.max_states = Some(key.value("100000")?.number(1..=1 << 28)?),
            "export_dir" => {
                let value = key.value("\"folder\"")?;
                self.export_dir = Some((value.string()?, value.span()));
            }
            _ => return Err(key.unknown(&KEYS)),
        }
        Ok(())
    }

    fn read_source(&mut self, item: &Item) -> Result<()> {
        if !self.flavor.is_stand_in() {
            return Err(item.error(
                "the source is a `str`, or `[u8]` with `utf8 = false`; remove this key, and lex a stream through `Reader`",
            ));
        }
        let spelling = item.stream().to_string().replace(' ', "");
        if !matches!(spelling.as_str(), "str" | "[u8]") {
            self.source = Some(type_tokens(item)?);
        }
        // No other name says for sure that the bytes are UTF-8.
        self.utf8 = Some(spelling == "str");
        Ok(())
    }

    fn read_error(&mut self, key: &Keyed) -> Result<()> {
        let Some(arguments) = key.arguments() else {
            self.error = Some(type_tokens(&key.value("Type")?)?);
            return Ok(());
        };
        let items = arguments.items(Syntax::TypeFirst);
        let usage = || key.usage("error(Type, callback = function)");
        self.error = Some(type_tokens(items.first().ok_or_else(usage)?)?);
        self.error_callback = match &items[1..] {
            [] => None,
            [item] => Some(match item.keyed().filter(Keyed::is_assignment) {
                Some(named) if named.name == "callback" => Callback::new(&named.value("function")?),
                Some(named) => return Err(named.unknown(&["callback"])),
                None => Callback::new(item),
            }),
            _ => return Err(usage()),
        };
        Ok(())
    }
}

/// The keys in `attribute`, if it is the derive's own.
pub fn keys(attribute: &Attribute, flavor: Flavor, errors: &mut Errors) -> Vec<Keyed> {
    let name = flavor.attribute();
    if !attribute.path().is_ident(name) {
        return Vec::new();
    }
    let arguments = errors.keep(Arguments::of(attribute, &format!("#[{name}(key = value, ..)]")));
    let items = arguments.map_or(Vec::new(), |arguments| arguments.items(Syntax::Types));
    let keyed = |item: &Item| {
        item.keyed().ok_or_else(|| item.error("expected a key, as in `skip \"regex\"`"))
    };
    items.iter().filter_map(|item| errors.keep(keyed(item))).collect_vec()
}

fn type_tokens(item: &Item) -> Result<TokenStream> {
    syn::parse2::<syn::Type>(item.stream()).map_err(|_| item.error("expected a type"))?;
    Ok(item.stream())
}
