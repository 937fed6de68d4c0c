//! The arguments of `#[token(..)]`, `#[regex(..)]`, `skip(..)` and the like.

use proc_macro2::{Ident, Span};
use syn::{Error, Result};

use super::conditions::After;
use super::items::{Arguments, Item, Keyed, Syntax};
use super::{modes, Callback, Errors, Options};
use lexer_automata::pattern::{Direction, Gives, OuterLook, Quoted, RuleSource, Then, Wanted};

pub const KEYS: [&str; 20] = [
    "callback",
    "priority",
    "ignore",
    "until",
    "closer",
    "nested",
    "take",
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

/// What a rule stands on, and so what its match gives.
#[derive(Clone, Copy)]
pub enum Place<'v> {
    Variant(Owner<'v>),
    Skip,
    Reject,
    Tokens,
}

#[derive(Clone)]
pub struct Rule {
    pub source: RuleSource,
    /// `None` for a rule on the enum.
    pub variant: Option<usize>,
    /// It is an error rule.
    pub rejects: bool,
    /// It is a `tokens` rule.
    pub has_parts: bool,
    /// It is in no mode, and stands for the groups of `tokens` rules that give its variant.
    pub is_part: bool,
    /// What the diagnostic of an error rule starts with.
    pub message: Option<String>,
    pub callback: Option<Callback>,
    /// The function that counts the bytes which the token goes on for.
    pub take: Option<Callback>,
    /// The span of a callback `|lex| lex.slice()` that has been left out, since the field gets the slice anyway.
    pub dropped_slice: Option<Span>,
    /// The span of a stand-in's callback `logos::skip`, for which this has become a skip rule.
    pub dropped_skip: Option<Span>,
    pub max_len: Option<usize>,
    pub then: Then,
    /// The changes for which `Then::Several` stands.
    pub changes: Vec<Then>,
    /// The rule's name in diagnostics, in place of its variant's.
    pub name: Option<String>,
    pub span: Span,
    pub until_span: Span,
    pub closer_span: Span,
    pub nested_span: Span,
    /// The span of the key `joins_lines`, if the rule has it.
    pub joins_lines: Option<Span>,
    /// The modes that the rule names, for an editor to follow.
    pub named_modes: Vec<Ident>,
    pub followed_by_span: Span,
    pub outer_look_spans: Vec<Span>,
    pub after: After,
    pub capture: Option<Ident>,
    /// The variant's fields are groups, or are parsed from the match.
    pub makes_fields: bool,
    /// This is a copy of the rule before it, for modes of another depth.
    pub is_copy: bool,
}

impl Rule {
    /// A rule with this pattern, and no keys.
    pub fn new(text: Quoted, span: Span, place: Place, label: String, options: &Options) -> Self {
        let owner = if let Place::Variant(owner) = place { Some(owner) } else { None };
        Self {
            source: RuleSource {
                text,
                literal: owner.is_some_and(|owner| owner.literal),
                gives: match place {
                    Place::Variant(_) | Place::Tokens => Gives::Token,
                    Place::Skip => Gives::Nothing,
                    Place::Reject => Gives::Error,
                },
                case: options.case,
                conditions: vec![options.default_mode],
                label,
                ..RuleSource::default()
            },
            variant: owner.map(|owner| owner.index),
            rejects: matches!(place, Place::Reject),
            has_parts: matches!(place, Place::Tokens),
            is_part: false,
            message: None,
            callback: None,
            take: None,
            dropped_slice: None,
            dropped_skip: None,
            max_len: None,
            then: Then::Stay,
            changes: Vec::new(),
            name: None,
            span,
            until_span: span,
            closer_span: span,
            nested_span: span,
            joins_lines: None,
            named_modes: Vec::new(),
            followed_by_span: span,
            outer_look_spans: Vec::new(),
            after: After::default(),
            capture: None,
            makes_fields: false,
            is_copy: false,
        }
    }

    pub fn read(
        arguments: Arguments,
        place: Place,
        options: &Options,
        errors: &mut Errors,
    ) -> Option<Self> {
        let mut items = arguments.items(Syntax::Expressions);
        if options.flavor.is_stand_in() {
            items = items.into_iter().flat_map(Item::split_after_flags).collect();
        }
        let missing = || Error::new(arguments.span, "expected a pattern, as a string literal");
        let is_until = |item: &Item| {
            item.keyed().is_some_and(|key| key.name == "until" && key.is_assignment())
        };
        // With `until`, the pattern may be left out.
        let has_pattern = items.first().is_some_and(|first| first.literal().is_some())
            || !items.iter().any(is_until);
        let (text, span) = match has_pattern {
            true => errors.keep(items.first().ok_or_else(missing).and_then(Item::text))?,
            false => (Quoted::Str(String::new()), items[0].span()),
        };
        let shown = match &text {
            Quoted::Str(text) => printable(text),
            Quoted::Bytes(bytes) => bytes.escape_ascii().to_string(),
        };
        let shown = match shown.char_indices().nth(60) {
            Some((cut, _)) => format!("{}…", &shown[..cut]),
            None => shown,
        };
        let shown = if has_pattern { shown } else { "until ..".into() };
        let label = match place {
            Place::Variant(owner) => format!("`{}` (`{shown}`)", owner.ident),
            Place::Skip => format!("the skip rule `{shown}`"),
            Place::Reject => format!("the error rule `{shown}`"),
            Place::Tokens => format!("the `tokens` rule `{shown}`"),
        };
        let mut rule = Self::new(text, span, place, label, options);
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
        if let (Some(capture), true) =
            (&rule.capture, rule.callback.is_some() || rule.variant.is_none())
        {
            let message = format!(
                "`capture` fills a variant's field when there is no callback; remove it, and use `lex.group(\"{capture}\")` in a callback"
            );
            errors.add(capture.span(), message);
        }
        if let Some(callback) = rule.callback.take_if(|_| rule.has_parts) {
            errors.add(callback.span, "a `tokens` rule has no callback; give the variant a field, which is made from its group");
        }
        rule.check_ending(errors);
        if rule.callback.is_some() && (!rule.source.literal || rule.source.has_body()) {
            rule.source.wanted = Wanted::AllNamed;
        }
        // With a key missing, the rule must not pass for a duplicate of another.
        if errors.0.len() > errors_before {
            rule.source.conditions.clear();
        }
        Some(rule)
    }

    /// Refuses the keys that would say where a token ends, beside a `closer` or a `take` that says so too.
    fn check_ending(&mut self, errors: &mut Errors) {
        let source = &mut self.source;
        if source.closer.is_none() && source.nested.take().is_some() {
            errors.add(
                self.nested_span,
                "`nested` needs a pattern that ends each level; add `closer = \"..\"`",
            );
        }
        let (key, place) = match (&self.take, &source.closer) {
            (None, None) => return,
            (Some(_), _) => ("take", "the pattern"),
            (None, Some(_)) => ("closer", "the opener or the closer"),
        };
        let look = |look| format!("write `{look}` at the end of {place}");
        let (closer, remove) =
            (source.takes.then_some(&mut source.closer), "remove one of the two");
        let others = [
            (closer, self.closer_span, remove.into()),
            (Some(&mut source.until), self.until_span, remove.into()),
            (Some(&mut source.followed_by), self.followed_by_span, look("(?=..)")),
        ];
        let mut refuse = |span, remedy| {
            errors.add(
                span,
                format!("the rule's `{key}` already says where its token ends; {remedy}"),
            )
        };
        for (other, span, remedy) in others {
            if other.and_then(Option::take).is_some() {
                refuse(span, remedy);
            }
        }
        if let Some(index) =
            source.outer_looks.iter().position(|look| look.direction == Direction::Ahead)
        {
            source.outer_looks.remove(index);
            refuse(self.outer_look_spans.remove(index), look("(?!..)"));
        }
    }

    fn read_key(&mut self, key: &Keyed, options: &Options) -> Result<()> {
        let context = || key.value("\"regex\"")?.text().map(|(text, span)| (Some(text), span));
        match key.name.as_str() {
            name if options.flavor.lacks(name) => return Err(options.flavor.refuse(key)),
            "callback" => self.callback = Some(Callback::new(&key.value("function")?)),
            "priority" => self.source.priority = Some(key.value("3")?.number(0..=usize::MAX)?),
            "ignore" => self.source.case = key.case()?,
            "until" => (self.source.until, self.until_span) = context()?,
            "closer" => (self.source.closer, self.closer_span) = context()?,
            "nested" => (self.source.nested, self.nested_span) = context()?,
            "take" => {
                (self.take, self.source.takes) =
                    (Some(Callback::new(&key.value("function")?)), true)
            }
            "message" if self.rejects => self.message = Some(key.value("\"text\"")?.string()?),
            "message" => {
                let remedy = "`message` belongs to an error rule; write `#[lexer(reject(\"..\", message = \"..\"))]`";
                return Err(Error::new(key.span, remedy));
            }
            "joins_lines" if self.rejects => {
                return Err(Error::new(
                    key.span,
                    "an error cannot join lines; make this a skip rule, or remove `joins_lines`",
                ));
            }
            "joins_lines" if self.has_parts => {
                return Err(Error::new(key.span, "a `tokens` rule cannot join lines; give that text a skip rule, or remove `joins_lines`"));
            }
            "joins_lines" => {
                let is_on = key.rest.0.is_empty() || key.value("true")?.boolean()?;
                self.joins_lines = is_on.then_some(key.span);
            }
            "followed_by" => (self.source.followed_by, self.followed_by_span) = context()?,
            name @ ("not_followed_by" | "preceded_by" | "not_preceded_by") => {
                let (text, span) = key.value("\"regex\"")?.text()?;
                let direction =
                    if name == "not_followed_by" { Direction::Ahead } else { Direction::Behind };
                self.source.outer_looks.push(OuterLook {
                    text,
                    direction,
                    is_wanted: name == "preceded_by",
                });
                self.outer_look_spans.push(span);
            }
            "max_len" => self.max_len = Some(key.value("255")?.number(1..=usize::MAX)?),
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
            "then" => match modes::read_then(key, &options.modes, &mut self.named_modes)? {
                only if only.len() == 1 => self.then = only[0],
                changes => (self.then, self.changes) = (Then::Several, changes),
            },
            "name" => self.name = Some(key.value("\"comment\"")?.string()?),
            "allow_greedy" if key.rest.0.is_empty() => {}
            "allow_greedy" => _ = key.value("true")?.boolean()?,
            _ => return Err(key.unknown(&KEYS)),
        }
        Ok(())
    }

    /// Whether a match just gives a token, or is just dropped.
    pub fn is_plain(&self) -> bool {
        self.is_simple() && self.then == Then::Stay && self.joins_lines.is_none()
    }

    /// Whether a match needs no generated code: it gives a token or is dropped, and at most changes
    /// the mode or joins lines.
    pub fn is_simple(&self) -> bool {
        self.max_len.is_none() && self.is_simple_if_short()
    }

    /// Whether a match needs no generated code as long as it keeps to any `max_len`.
    pub fn is_simple_if_short(&self) -> bool {
        self.callback.is_none()
            && self.source.followed_by.is_none()
            && !self.source.has_body()
            && !self.makes_fields
            && !self.rejects
            && !self.has_parts
    }

    /// Whether it is a skip rule.
    pub fn skips(&self) -> bool {
        self.variant.is_none() && !self.rejects && !self.has_parts
    }
}

/// Tells a key from a callback in the place after the pattern, which may be a bare name or a call.
fn is_key(key: &Keyed, index: usize) -> bool {
    let (is_bare, is_known) = (key.rest.0.is_empty(), KEYS.contains(&key.name.as_str()));
    let arguments = key.arguments().map(|arguments| arguments.tokens.to_string());
    key.is_assignment()
        || is_bare && (index > 1 && is_known || key.name == "allow_greedy")
        || arguments
            .is_some_and(|text| index > 1 || is_known || text == "case" || text == "ascii_case")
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
