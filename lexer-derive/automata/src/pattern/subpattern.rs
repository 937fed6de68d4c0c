//! Named patterns. `(?&name)` stands for the subpattern as one group, read under the flags in
//! force at the reference, but for `u`: a string is of characters, and a byte string of bytes.

use std::collections::HashMap;
use std::fmt::Write;
use std::ops::Range;

use regex_syntax::hir::{Class, HirKind};

use super::outline::{self, Flags, Part, Reference};
use super::{lower, parse, Case, Dialect, Quoted, Sources};
use crate::fault::{suggestion, Fault, Site};
use crate::lean::PushAll;

/// The most bytes that references may add to one pattern.
const MAX_EXPANSION: usize = 100_000;
/// The longest chain of subpatterns that each refer to the next.
const MAX_DEPTH: usize = 100;

/// How far the check of one subpattern has got.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Check {
    Waiting,
    Checking,
    Valid,
    /// The subpattern's error has been reported.
    Invalid,
}

/// The message of an error, or `None` if the error is a subpattern's own and has been reported
/// there.
type Failure = Option<String>;

pub struct Subpatterns<'a> {
    sources: &'a [(String, Quoted)],
    dialect: Dialect,
    /// More subpatterns were meant, and the error of reading them has been reported.
    is_incomplete: bool,
    checks: Vec<Check>,
    /// Each subpattern as a group, for each way in which it has been read.
    groups: HashMap<(usize, Flags), String>,
    /// The subpatterns that are being written out, each within the one before.
    chain: Vec<usize>,
    faults: Vec<Fault>,
}

fn flags_of(text: &Quoted, outer: Flags) -> Flags {
    Flags { unicode: matches!(text, Quoted::Str(_)), ..outer }
}

impl<'a> Subpatterns<'a> {
    pub fn check_all(all: &'a Sources, faults: &mut Vec<Fault>) -> Self {
        let (sources, is_incomplete, dialect) =
            (&all.subpatterns, all.lacks_subpatterns, all.dialect);
        let checks = vec![Check::Waiting; sources.len()];
        let (groups, chain) = Default::default();
        let mut subpatterns =
            Self { sources, dialect, is_incomplete, checks, groups, chain, faults: Vec::new() };
        for index in 0..sources.len() {
            subpatterns.check(index);
        }
        faults.append(&mut subpatterns.faults);
        subpatterns
    }

    /// `text` as a regex without references. `None` after a fault, which is reported once: here,
    /// or at the subpattern that has it.
    pub fn expand(&mut self, text: &Quoted, site: Site, faults: &mut Vec<Fault>) -> Option<String> {
        let pattern = parse::regex_text(text);
        if !pattern.contains("(?&") {
            return Some(pattern);
        }
        let expanded = self.write_out(&pattern, flags_of(text, Flags::default()));
        expanded.map_err(|failure| faults.push_all(failure.map(|m| Fault::new(site, m)))).ok()
    }

    fn check(&mut self, index: usize) {
        if self.checks[index] != Check::Waiting {
            return;
        }
        self.checks[index] = Check::Checking;
        let text = &self.sources[index].1;
        let flags = flags_of(text, Flags::default());
        let checked = self.body(index, flags).and_then(|body| {
            parse::regex(&body, flags.unicode, Case::Exact, None)
                .and_then(parse::with_distinct_names)
                .map_err(Some)
        });
        self.checks[index] = if checked.is_ok() { Check::Valid } else { Check::Invalid };
        let message = checked.err().flatten();
        self.faults.push_all(message.map(|message| Fault::new(Site::Subpattern(index), message)));
    }

    fn body(&mut self, index: usize, flags: Flags) -> Result<String, Failure> {
        if self.chain.len() > MAX_DEPTH {
            return Err(Some(format!(
                "subpatterns nest more than {MAX_DEPTH} levels deep here; write some out"
            )));
        }
        self.chain.push(index);
        let body = self.write_out(&parse::regex_text(&self.sources[index].1), flags);
        self.chain.pop();
        body
    }

    fn write_out(&mut self, pattern: &str, flags: Flags) -> Result<String, Failure> {
        let (mut expanded, mut copied) = (String::new(), 0);
        let is_subpattern = !self.chain.is_empty();
        for part in outline::parts(pattern, flags) {
            let (place, text) = match part {
                Part::Reference(reference) => (reference.place.clone(), self.group(&reference)?),
                Part::Class { place, references, is_plain } => {
                    (place.clone(), self.class(pattern, place, &references, is_plain)?)
                }
                // A subpattern's groups have no numbers, and each use would repeat their names.
                Part::GroupName(place) if is_subpattern => {
                    match pattern[place.clone()].split_once('<') {
                        Some((_, name)) => (place, format!("?<{}{name}", parse::SUBPATTERN_GROUP)),
                        None => (place, "?:".into()),
                    }
                }
                // A comment would swallow what follows.
                Part::OpenComment if is_subpattern => (pattern.len()..pattern.len(), "\n".into()),
                _ => continue,
            };
            expanded += pattern.get(copied..place.start).unwrap_or_default();
            expanded += &text;
            copied = place.end;
            check_size(&expanded, copied)?;
        }
        Ok(expanded + &pattern[copied..])
    }

    fn group(&mut self, &Reference { name, flags, .. }: &Reference) -> Result<String, Failure> {
        let Some(index) = self.sources.iter().position(|(known, _)| known == name) else {
            let remedy = match self.sources {
                [] => format!("; define it with `#[lexer(subpattern {name} = \"..\")]`"),
                known => suggestion(name, known.iter().map(|(name, _)| name.as_str())),
            };
            return Err(
                (!self.is_incomplete).then(|| format!("unknown subpattern `{name}`{remedy}"))
            );
        };
        if self.chain.contains(&index) {
            return Err(Some(format!(
                "subpattern `{name}` refers to itself, through this pattern; a regex cannot \
                 recurse, so use a repeat, a mode, or `closer` with `nested`"
            )));
        }
        self.check(index);
        if self.checks[index] == Check::Invalid {
            return Err(None);
        }
        // Before 0.16, logos pastes the text, and so reads it as the pattern around it.
        let flags = if self.dialect.is_before_16() {
            flags
        } else {
            flags_of(&self.sources[index].1, flags)
        };
        if let Some(group) = self.groups.get(&(index, flags)) {
            return Ok(group.clone());
        }
        let group = with_unicode(flags.unicode, &self.body(index, flags)?);
        self.groups.insert((index, flags), group.clone());
        Ok(group)
    }

    /// The class at `place`, with its references written out. A class is of bytes or of characters
    /// throughout. A subpattern with non-ASCII members of the other kind makes it change kind, if
    /// nothing else in it minds.
    fn class(
        &mut self,
        pattern: &str,
        place: Range<usize>,
        references: &[Reference],
        is_plain: bool,
    ) -> Result<String, Failure> {
        let (mut class, mut copied) = (String::new(), place.start);
        let mut unicode = (!is_plain).then_some(references[0].flags.unicode);
        for reference in references {
            let name = reference.name;
            let remedy = match pattern[place.clone()].starts_with("[^") {
                true => format!(
                    "so it cannot stand inside this `[^...]`; list its characters there, or read up \
                     to it with `until = \"(?&{name})\"`"
                ),
                false => format!("so it cannot stand inside this `[...]`; write `([...]|(?&{name}))`"),
            };
            let group = self.group(reference)?;
            // logos pastes the group's text, whose own brackets then become members too.
            let pasted = match self.dialect {
                Dialect::Own => group,
                Dialect::Logos(..16) => {
                    format!("[(?:{}]", group.split_once(':').map_or("", |parts| parts.1))
                }
                Dialect::Logos(_) => format!("[{group}]"),
            };
            let (ranges, is_unicode) = members(&(reference.flags.spelling() + &pasted))
                .ok_or(format!("subpattern `{name}` is not one character class, {remedy}"))?;
            let is_ascii = ranges.iter().all(|&(_, high)| high < 0x80);
            if !is_ascii && *unicode.get_or_insert(is_unicode) != is_unicode {
                let [own, other] =
                    if is_unicode { ["characters", "bytes"] } else { ["bytes", "characters"] };
                return Err(Some(format!(
                    "subpattern `{name}` is of {own}, not {other}, {remedy}"
                )));
            }
            class += &pattern[copied..reference.place.start];
            class += &bracketed(&ranges);
            copied = reference.place.end;
            check_size(&class, copied)?;
        }
        class += &pattern[copied..place.end];
        let changed = unicode.filter(|&unicode| unicode != references[0].flags.unicode);
        Ok(changed.map_or(class.clone(), |unicode| with_unicode(unicode, &class)))
    }
}

fn check_size(expanded: &str, original: usize) -> Result<(), Failure> {
    if expanded.len() <= original + MAX_EXPANSION {
        return Ok(());
    }
    Err(Some(format!(
        "subpatterns add more than {MAX_EXPANSION} bytes to this pattern; \
         refer to them fewer times, or match less and check the rest in a callback"
    )))
}

fn with_unicode(unicode: bool, pattern: &str) -> String {
    format!("(?{}u:{pattern})", if unicode { "" } else { "-" })
}

/// What `group` matches, if that is exactly one symbol, and whether those are characters.
fn members(group: &str) -> Option<(Vec<super::Range>, bool)> {
    let whole = parse::regex(group, true, Case::Exact, None).ok()?;
    let mut hir = &whole;
    while let HirKind::Capture(capture) = hir.kind() {
        hir = &capture.sub;
    }
    let (symbol, is_unicode) = match hir.kind() {
        HirKind::Class(class) => {
            return Some((lower::class_ranges(class), matches!(class, Class::Unicode(_))))
        }
        HirKind::Literal(literal) => match *literal.0 {
            [byte] => (byte.into(), false),
            _ => (std::str::from_utf8(&literal.0).ok()?.parse::<char>().ok()?.into(), true),
        },
        _ => return None,
    };
    Some((vec![(symbol, symbol)], is_unicode))
}

fn bracketed(ranges: &[super::Range]) -> String {
    // Only `\xNN` can name a byte outside Unicode mode.
    let escape = |symbol| match symbol {
        ..=0xFF => format!(r"\x{symbol:02X}"),
        _ => format!(r"\x{{{symbol:X}}}"),
    };
    let mut class = String::from(if ranges.is_empty() { "[a&&b" } else { "[" });
    for &(low, high) in ranges {
        let _ = write!(class, "{}-{}", escape(low), escape(high));
    }
    class + "]"
}
