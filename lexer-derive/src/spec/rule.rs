//! The arguments of `#[token(..)]`, `#[regex(..)]` and `skip(..)`.

use proc_macro2::{Ident, Span};
use syn::{Error, Result};

use super::items::{Arguments, Item, Keyed, Syntax};
use super::{Callback, Errors, Options};
use crate::fault::suggestion;
use crate::pattern::{Case, RuleSource, Text, Then};

const KEYS: [&str; 10] = [
    "callback",
    "priority",
    "ignore",
    "followed_by",
    "not_followed_by",
    "max_len",
    "mode",
    "then",
    "name",
    "allow_greedy",
];

/// The variant that a rule stands on.
#[derive(Clone, Copy)]
pub struct Owner<'v> {
    pub index: usize,
    pub ident: &'v Ident,
    pub literal: bool,
}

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
    pub followed_by_span: Span,
    pub not_followed_by_span: Span,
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
        let (text, span) = errors.keep(items.first().ok_or_else(missing).and_then(Item::text))?;
        let shown = match &text {
            Text::Str(text) => printable(text),
            Text::Bytes(bytes) => bytes.escape_ascii().to_string(),
        };
        let shown = match shown.char_indices().nth(60) {
            Some((cut, _)) => format!("{}…", &shown[..cut]),
            None => shown,
        };
        let label = match owner {
            Some(owner) => format!("`{}` (`{shown}`)", owner.ident),
            None => format!("the skip rule `{shown}`"),
        };
        let mut rule = Self {
            source: RuleSource {
                text,
                literal: owner.is_some_and(|owner| owner.literal),
                case: Case::Exact,
                followed_by: None,
                not_followed_by: None,
                priority: None,
                modes: vec![0],
                label,
            },
            variant: owner.map(|owner| owner.index),
            callback: None,
            max_len: None,
            then: Then::Stay,
            name: None,
            span,
            followed_by_span: span,
            not_followed_by_span: span,
        };
        let (mut seen, errors_before) = (Vec::new(), errors.0.len());
        for (index, item) in items.iter().enumerate().skip(1) {
            let result = match item.keyed().filter(|key| is_key(key, index)) {
                Some(key) => key.once(&mut seen).and_then(|()| rule.read_key(&key, options)),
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
        // With a key missing, the rule must not pass for a duplicate of another.
        if errors.0.len() > errors_before {
            rule.source.modes.clear();
        }
        Some(rule)
    }

    fn read_key(&mut self, key: &Keyed, options: &Options) -> Result<()> {
        let context = || key.value("\"regex\"")?.text().map(|(text, span)| (Some(text), span));
        match key.name.as_str() {
            "callback" => self.callback = Some(Callback::new(&key.value("function")?)),
            "priority" => self.source.priority = Some(key.value("3")?.number(0..=usize::MAX)?),
            "ignore" => {
                let choices = [("case", Case::Ignore), ("ascii_case", Case::IgnoreAscii)];
                match &key.list("case")?[..] {
                    [flag] => self.source.case = flag.choice(&choices)?,
                    _ => return Err(key.usage("ignore(case)` or `ignore(ascii_case)")),
                }
            }
            "followed_by" => (self.source.followed_by, self.followed_by_span) = context()?,
            "not_followed_by" => {
                (self.source.not_followed_by, self.not_followed_by_span) = context()?
            }
            "max_len" => self.max_len = Some(key.value("255")?.number(1..=usize::MAX)?),
            "mode" => {
                let modes = if key.is_assignment() {
                    vec![key.value("Name")?]
                } else {
                    key.list("First, Second")?
                };
                self.source.modes =
                    modes.iter().map(|mode| find_mode(mode, options)).collect::<Result<_>>()?;
                self.source.modes.sort_unstable();
                self.source.modes.dedup();
            }
            "then" => {
                self.then = read_then(&key.value("begin(Mode) | push(Mode) | pop")?, options)?
            }
            "name" => self.name = Some(key.value("\"comment\"")?.string()?),
            "allow_greedy" if key.rest.0.is_empty() => {}
            "allow_greedy" => _ = key.value("true")?.boolean()?,
            _ => return Err(key.unknown(&KEYS)),
        }
        Ok(())
    }

    /// Whether a match just gives a token, or is just dropped.
    pub fn is_plain(&self) -> bool {
        self.is_simple() && self.then == Then::Stay
    }

    /// Whether it does no more than that, but for a change of mode.
    pub fn is_simple(&self) -> bool {
        self.callback.is_none() && self.max_len.is_none() && self.source.followed_by.is_none()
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
            KEYS.contains(&key.name.as_str()) || text == "case" || text == "ascii_case"
        })
}

fn find_mode(item: &Item, options: &Options) -> Result<usize> {
    let mode = item.ident().ok_or_else(|| item.error("expected the name of a mode"))?;
    options.modes.iter().position(|known| *known == mode).ok_or_else(|| {
        let known: Vec<String> = options.modes.iter().map(Ident::to_string).collect();
        let remedy = if known.is_empty() {
            format!("; declare it on the enum, as in `#[lexer(modes(Initial, {mode}))]`")
        } else {
            suggestion(&mode.to_string(), known.iter().map(String::as_str))
        };
        item.error(format!("unknown mode `{mode}`{remedy}"))
    })
}

fn read_then(value: &Item, options: &Options) -> Result<Then> {
    let usage = || value.error("expected `begin(Mode)`, `push(Mode)` or `pop`");
    let change = value.keyed().ok_or_else(usage)?;
    let mode = || match &change.list("Mode")?[..] {
        [mode] => find_mode(mode, options),
        _ => Err(usage()),
    };
    match change.name.as_str() {
        "begin" => mode().map(Then::Begin),
        "push" => mode().map(Then::Push),
        "pop" if options.modes.is_empty() => Err(value.error(
            "`pop` needs modes; declare them on the enum, as in `#[lexer(modes(First, Second))]`",
        )),
        "pop" => change.flag().map(|_| Then::Pop),
        _ => Err(usage()),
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
