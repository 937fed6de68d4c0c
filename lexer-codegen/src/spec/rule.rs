//! The arguments of `#[token(..)]`, `#[regex(..)]` and `skip(..)`.

use proc_macro2::{Ident, Span};
use syn::{Error, Result};

use super::conditions::After;
use super::items::{punctuation, ungroup, Arguments, Item, Keyed, Syntax};
use super::{modes, Callback, Errors, Options};
use lexer_automata::pattern::{Case, RuleSource, Text, Then, Wanted};

const KEYS: [&str; 15] = [
    "callback",
    "priority",
    "ignore",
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
                preceded_by: [None, None],
                after: None,
                conditions: vec![0],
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
            followed_by_span: span,
            not_followed_by_span: span,
            preceded_by_spans: [span; 2],
            after: After::default(),
            capture: None,
            makes_fields: false,
            is_copy: false,
        };
        let (mut seen, errors_before) = (Vec::new(), errors.0.len());
        for (index, item) in items.iter().enumerate().skip(1) {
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
            "mode" => self.source.conditions = read_modes(key, options)?,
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

    pub fn always_skips(&self) -> bool {
        self.callback.as_ref().is_some_and(Callback::always_skips)
    }

    /// Whether a match just gives a token, or is just dropped.
    pub fn is_plain(&self) -> bool {
        self.is_simple() && self.then == Then::Stay
    }

    /// Whether it does no more than that, but for a change of mode.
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
        name => matches!(name, "capture" | "preceded_by" | "not_preceded_by"),
    }
}

fn read_modes(key: &Keyed, options: &Options) -> Result<Vec<usize>> {
    let items =
        if key.is_assignment() { vec![key.value("Name")?] } else { key.list("First, Second")? };
    if matches!(&items[..], [item] if matches!(&ungroup(&item.0)[..], [star] if punctuation(star) == Some('*')))
    {
        return Ok((0..options.modes.len().max(1)).collect());
    }
    let found = items.iter().map(|item| modes::find(item, &options.modes));
    let mut found: Vec<usize> = found.collect::<Result<_>>()?;
    found.sort();
    found.dedup();
    Ok(found)
}

fn read_then(value: &Item, options: &Options) -> Result<Then> {
    let usage = || value.error("expected `begin(Mode)`, `push(Mode)` or `pop`");
    let change = value.keyed().ok_or_else(usage)?;
    let mode = || match &change.list("Mode")?[..] {
        [mode] => modes::find(mode, &options.modes),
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
