//! The arguments of `#[token(..)]`, `#[regex(..)]` and `skip(..)`.

use proc_macro2::{Ident, Span};
use syn::{Error, Result};

use super::conditions::After;
use super::items::{Arguments, Item, Keyed, Syntax};
use super::{modes, Callback, Errors, Options};
use lexer_automata::pattern::{RuleSource, Text, Then, Wanted};

pub const KEYS: [&str; 17] = [
    "callback",
    "priority",
    "ignore",
    "until",
    "followed_by",
    "not_followed_by",
    "preceded_by",
    "not_preceded_by",
    "after",
    "not_after",
    "capture",
    "max_len",
    "mode",
    "then",
    "name",
    "joins_lines",
    "allow_greedy",
];

/// The variant that a rule stands on.
#[derive(Clone, Copy)]
pub struct Owner<'v> {
    pub index: usize,
    pub ident: &'v Ident,
    pub literal: bool,
}

#[derive(Clone)]
pub struct Rule {
    pub source: RuleSource,
    /// `None` for a skip rule.
    pub variant: Option<usize>,
    pub callback: Option<Callback>,
    pub max_len: Option<usize>,
    pub then: Then,
    /// Its name in diagnostics, in place of its variant's.
    pub name: Option<String>,
    pub span: Span,
    pub until_span: Span,
    /// The span of its `joins_lines`.
    pub joins_lines: Option<Span>,
    /// The modes that it names, for an editor to follow.
    pub named_modes: Vec<Ident>,
    pub followed_by_span: Span,
    pub not_followed_by_span: Span,
    /// Of `not_preceded_by`, and of `preceded_by`.
    pub preceded_by_spans: [Span; 2],
    pub after: After,
    pub capture: Option<Ident>,
    /// Its variant's fields are groups, or are parsed.
    pub makes_fields: bool,
    /// It is the rule before it, for other modes.
    pub is_copy: bool,
}

impl Rule {
    pub fn read(
        arguments: Arguments,
        owner: Option<Owner>,
        options: &Options,
        errors: &mut Errors,
    ) -> Option<Self> {
        let items = arguments.items(Syntax::Expressions);
        let missing = || Error::new(arguments.span, "expected a pattern, as a string literal");
        let is_until = |item: &Item| {
            item.keyed().is_some_and(|key| key.name == "until" && key.is_assignment())
        };
        // With `until`, the pattern may be left out.
        let has_pattern = items.first().is_some_and(|first| first.literal().is_some())
            || !items.iter().any(is_until);
        let (text, span) = match has_pattern {
            true => errors.keep(items.first().ok_or_else(missing).and_then(Item::text))?,
            false => (Text::Str(String::new()), items[0].span()),
        };
        let shown = match &text {
            Text::Str(text) => printable(text),
            Text::Bytes(bytes) => bytes.escape_ascii().to_string(),
        };
        let shown = match shown.char_indices().nth(60) {
            Some((cut, _)) => format!("{}…", &shown[..cut]),
            None => shown,
        };
        let shown = if has_pattern { shown } else { "until ..".into() };
        let label = match owner {
            Some(owner) => format!("`{}` (`{shown}`)", owner.ident),
            None => format!("the skip rule `{shown}`"),
        };
        let mut rule = Self {
            source: RuleSource {
                text,
                literal: owner.is_some_and(|owner| owner.literal),
                case: options.case,
                until: None,
                followed_by: None,
                not_followed_by: None,
                priority: None,
                preceded_by: [None, None],
                after: None,
                conditions: vec![options.default_mode],
                depth: 0,
                wanted: Wanted::Nothing,
                label,
            },
            variant: owner.map(|owner| owner.index),
            callback: None,
            max_len: None,
            then: Then::Stay,
            name: None,
            span,
            until_span: span,
            joins_lines: None,
            named_modes: Vec::new(),
            followed_by_span: span,
            not_followed_by_span: span,
            preceded_by_spans: [span; 2],
            after: After::default(),
            capture: None,
            makes_fields: false,
            is_copy: false,
        };
        let (mut seen, errors_before) = (Vec::new(), errors.0.len());
        for (index, item) in items.iter().enumerate().skip(has_pattern.into()) {
            let result = match item.keyed().filter(|key| is_key(key, index)) {
                Some(key) => key.once(&mut seen).and_then(|()| rule.read_key(&key, options)),
                None if item.text().is_ok() => Err(item.error(
                    "a rule has one pattern; give this one an attribute of its own, on the same variant",
                )),
                None if index == 1 && item.literal().is_some() => {
                    Err(item.error("expected a callback, or a key such as `priority = 3`"))
                }
                None if index == 1 => {
                    seen.push("callback".into());
                    rule.callback = Some(Callback::new(item));
                    Ok(())
                }
                None => Err(item.error(
                    "a callback must come right after the pattern, or be written `callback = ..`",
                )),
            };
            errors.keep(result);
        }
        if let (Some(capture), true) = (&rule.capture, rule.callback.is_some() || owner.is_none()) {
            let message = format!(
                "`capture` fills a variant's field when there is no callback; remove it, and use `lex.group(\"{capture}\")` in a callback"
            );
            errors.add(capture.span(), message);
        }
        if rule.callback.is_some() && !rule.source.literal {
            rule.source.wanted = Wanted::AllNamed;
        }
        // With a key missing, the rule must not pass for a duplicate of another.
        if errors.0.len() > errors_before {
            rule.source.conditions.clear();
        }
        Some(rule)
    }

    fn read_key(&mut self, key: &Keyed, options: &Options) -> Result<()> {
        let context = || key.value("\"regex\"")?.text().map(|(text, span)| (Some(text), span));
        match key.name.as_str() {
            name if options.flavor.lacks(name) => return Err(options.flavor.refuse(key)),
            "callback" => self.callback = Some(Callback::new(&key.value("function")?)),
            "priority" => self.source.priority = Some(key.value("3")?.number(0..=usize::MAX)?),
            "ignore" => self.source.case = key.case()?,
            "until" => (self.source.until, self.until_span) = context()?,
            "joins_lines" => {
                let is_on = key.rest.0.is_empty() || key.value("true")?.boolean()?;
                self.joins_lines = is_on.then_some(key.span);
            }
            "followed_by" => (self.source.followed_by, self.followed_by_span) = context()?,
            "not_followed_by" => {
                (self.source.not_followed_by, self.not_followed_by_span) = context()?
            }
            "max_len" => self.max_len = Some(key.value("255")?.number(1..=usize::MAX)?),
            "preceded_by" | "not_preceded_by" => {
                let index = usize::from(key.name == "preceded_by");
                (self.source.preceded_by[index], self.preceded_by_spans[index]) = context()?
            }
            "after" | "not_after" => self.after.read(key)?,
            "capture" => {
                let value = key.value("name")?;
                let usage = || value.error("expected the name of a group, without quotes");
                self.capture = Some(value.ident().ok_or_else(usage)?);
            }
            "mode" => {
                self.source.conditions =
                    modes::read_list(key, &options.modes, &mut self.named_modes)?
            }
            "then" => self.then = modes::read_then(key, &options.modes, &mut self.named_modes)?,
            "name" => self.name = Some(key.value("\"comment\"")?.string()?),
            "allow_greedy" if key.rest.0.is_empty() => {}
            "allow_greedy" => _ = key.value("true")?.boolean()?,
            _ => return Err(key.unknown(&KEYS)),
        }
        Ok(())
    }

    pub fn always_skips(&self) -> bool {
        self.callback.as_ref().is_some_and(Callback::always_skips)
    }

    /// Whether a match just gives a token, or is just dropped.
    pub fn is_plain(&self) -> bool {
        self.is_simple() && self.then == Then::Stay && self.joins_lines.is_none()
    }

    /// Whether it does no more than that, but for a change of mode or the joining of lines.
    pub fn is_simple(&self) -> bool {
        self.callback.is_none()
            && self.max_len.is_none()
            && self.source.followed_by.is_none()
            && !self.makes_fields
    }
}

/// Tells a key from a positional callback, which may be a bare name or a call.
fn is_key(key: &Keyed, index: usize) -> bool {
    let is_bare = key.rest.0.is_empty();
    let arguments = key.arguments().map(|arguments| arguments.tokens.to_string());
    key.is_assignment()
        || index > 1 && (arguments.is_some() || is_bare && KEYS.contains(&key.name.as_str()))
        || is_bare && key.name == "allow_greedy"
        || arguments.is_some_and(|text| {
            KEYS.contains(&key.name.as_str()) && !makes_a_callback(key)
                || text == "case"
                || text == "ascii_case"
        })
}

/// Whether `after(..)` and the like is rather a call that makes a callback: its arguments are not
/// all names of variants.
fn makes_a_callback(key: &Keyed) -> bool {
    let is_variant = |item: &Item| {
        item.ident().is_some_and(|name| !name.to_string().starts_with(char::is_lowercase))
    };
    match key.name.as_str() {
        "after" | "not_after" => !key.list("").is_ok_and(|items| items.iter().all(is_variant)),
        name => {
            matches!(name, "until" | "joins_lines" | "capture" | "preceded_by" | "not_preceded_by")
        }
    }
}

/// `text` with its control characters escaped.
pub fn printable(text: &str) -> String {
    if !text.contains(char::is_control) {
        return text.to_owned();
    }
    text.chars()
        .map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() })
        .collect()
}
