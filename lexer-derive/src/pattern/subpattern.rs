//! Named patterns: `(?&name)` becomes the pattern's text, as one group.

use std::fmt::Write;

use regex_syntax::hir::HirKind;

use super::{lower, parse, Case, Text};
use crate::fault::{suggestion, Fault, Site};

/// The most bytes that references may add to one pattern.
const MAX_EXPANSION: usize = 100_000;
/// The longest chain of subpatterns that each refer to the next.
const MAX_DEPTH: usize = 100;

enum Progress {
    Waiting,
    Expanding,
    /// `None` if it has a fault, which has been reported.
    Done(Option<String>),
}

pub struct Subpatterns<'a> {
    sources: &'a [(String, Text)],
    progress: Vec<Progress>,
}

/// A `(?&name)` in a pattern.
struct Reference<'p> {
    start: usize,
    end: usize,
    name: &'p str,
    in_class: bool,
}

impl<'a> Subpatterns<'a> {
    pub fn expand_all(sources: &'a [(String, Text)], faults: &mut Vec<Fault>) -> Self {
        let progress = sources.iter().map(|_| Progress::Waiting).collect();
        let mut subpatterns = Self { sources, progress };
        for index in 0..sources.len() {
            subpatterns.define(index, 0, faults);
        }
        subpatterns
    }

    fn define(&mut self, index: usize, depth: usize, faults: &mut Vec<Fault>) {
        if !matches!(self.progress[index], Progress::Waiting) {
            return;
        }
        let (site, text) = (Site::Subpattern(index), &self.sources[index].1);
        if depth > MAX_DEPTH {
            let message =
                format!("subpatterns nest more than {MAX_DEPTH} levels deep here; write some out");
            faults.push(Fault::new(site, message));
            self.progress[index] = Progress::Done(None);
            return;
        }
        self.progress[index] = Progress::Expanding;
        let pattern = parse::regex_text(text);
        for reference in references(&pattern) {
            if let Some(used) = self.find(reference.name) {
                self.define(used, depth + 1, faults);
            }
        }
        let unicode = matches!(text, Text::Str(_));
        let group = self.expand(&pattern, site, faults).and_then(|expanded| {
            let checked = parse::regex(&expanded, unicode, Case::Exact);
            checked.map_err(|message| faults.push(Fault::new(site, message))).ok()?;
            Some(format!("(?{}u:{expanded})", if unicode { "" } else { "-" }))
        });
        self.progress[index] = Progress::Done(group);
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.sources.iter().position(|(known, _)| known == name)
    }

    /// `None` after a fault, which is reported once: here, or at the subpattern that has it.
    pub fn expand(&self, pattern: &str, site: Site, faults: &mut Vec<Fault>) -> Option<String> {
        let (mut expanded, mut copied) = (String::new(), 0);
        for reference in references(pattern) {
            expanded.push_str(&pattern[copied..reference.start]);
            copied = reference.end;
            match self.replacement(&reference) {
                Ok(text) => expanded.push_str(&text?),
                Err(message) => {
                    faults.push(Fault::new(site, message));
                    return None;
                }
            }
            if expanded.len() > copied + MAX_EXPANSION {
                let message = format!(
                    "subpatterns add more than {MAX_EXPANSION} bytes to this pattern; \
                     refer to them fewer times, or match less and check the rest in a callback"
                );
                faults.push(Fault::new(site, message));
                return None;
            }
        }
        Some(expanded + &pattern[copied..])
    }

    fn replacement(&self, reference: &Reference) -> Result<Option<String>, String> {
        let name = reference.name;
        match self.find(name).map(|index| &self.progress[index]) {
            Some(Progress::Done(Some(group))) if reference.in_class => {
                let class = as_class(group).ok_or_else(|| {
                    format!(
                        "subpattern `{name}` is not one character class, so it cannot stand \
                         inside `[...]`; write `([...]|(?&{name}))`"
                    )
                })?;
                Ok(Some(class))
            }
            Some(Progress::Done(group)) => Ok(group.clone()),
            Some(_) => Err(format!(
                "subpattern `{name}` refers to itself, through this pattern; a regex cannot \
                 recurse, so use a repeat, a mode or `bump_nested`"
            )),
            None if self.sources.is_empty() => Err(format!(
                "unknown subpattern `{name}`; define it with `#[lexer(subpattern {name} = \"..\")]`"
            )),
            None => {
                let known = self.sources.iter().map(|(name, _)| name.as_str());
                Err(format!("unknown subpattern `{name}`{}", suggestion(name, known)))
            }
        }
    }
}

fn references(pattern: &str) -> Vec<Reference<'_>> {
    let (mut found, mut depth, mut at) = (Vec::new(), 0usize, 0);
    while pattern.len() > at {
        at += match pattern.as_bytes()[at..] {
            [b'\\', ..] => 2,
            // A `]` that comes first in a class is a member of it.
            [b'[', ref rest @ ..] => {
                depth += 1;
                match rest {
                    [b'^', b']', ..] => 3,
                    [b']', ..] => 2,
                    _ => 1,
                }
            }
            [b']', ..] => {
                depth = depth.saturating_sub(1);
                1
            }
            [b'(', b'?', b'&', ..] => {
                let rest = &pattern[at + 3..];
                let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_');
                if let Some(length @ 1..) = length.filter(|&length| rest[length..].starts_with(')'))
                {
                    let (end, name) = (at + length + 4, &rest[..length]);
                    found.push(Reference { start: at, end, name, in_class: depth > 0 });
                }
                3
            }
            _ => 1,
        };
    }
    found
}

/// `group` as a bracketed class, if it matches exactly one character.
fn as_class(group: &str) -> Option<String> {
    let whole = parse::regex(group, true, Case::Exact).ok()?;
    let mut hir = &whole;
    while let HirKind::Capture(capture) = hir.kind() {
        hir = &capture.sub;
    }
    let ranges = match hir.kind() {
        HirKind::Class(class) => lower::class_ranges(class),
        HirKind::Literal(literal) => {
            let symbol = u32::from(std::str::from_utf8(&literal.0).ok()?.parse::<char>().ok()?);
            vec![(symbol, symbol)]
        }
        _ => return None,
    };
    // Only `\xNN` can name a byte outside Unicode mode.
    let escape = |symbol| match symbol {
        ..=0xFF => format!(r"\x{symbol:02X}"),
        _ => format!(r"\x{{{symbol:X}}}"),
    };
    let mut class = String::from("[");
    for (low, high) in ranges {
        let _ = write!(class, "{}-{}", escape(low), escape(high));
    }
    Some(class + "]")
}
