//! A rule's `closer`, as three parts: a pattern, a *needle* of fixed text, and another pattern.
//!
//! The needle is what `\k<name>` stands for. In a closer without one it is the longest literal, which
//! may be empty. So `(?m)^ {0,3}\k<fence> *$` is `(?m)^ {0,3}`, the captured text and ` *$`; and
//! `(?m)^END$` is `^`, `END` and `$`. The runtime looks for the needle with vectors, and runs the two
//! patterns only around it.

use regex_syntax::hir::{Capture, Class, Hir, HirKind, Look};

use super::lower::Lowering;
use super::outline::{self, Flags, Part};
use super::{lower, parse, Case, Node, Quoted, Test};
use crate::fault::{Fault, Site};
use crate::lean::Collect;

/// The name of the group that stands for `\k<..>` while the closer is parsed. It holds a `k`, since
/// regex-syntax would drop a repeat of an empty group, and since that letter's class shows how case is ignored there.
const MARKER: &str = "__captured";
/// The name of the group that holds the text between the opener and the closer.
pub const BODY: &str = "body";

/// The fixed text in a closer.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Needle {
    /// The text of the opener's group with this name.
    Captured(String),
    Literal(Vec<u8>),
}

/// A closer as syntax trees.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Closer {
    /// Any text, as little as will do; the part before the needle; and the test for all the rest.
    pub search: Node,
    /// The part before the needle, reversed.
    pub reversed: Node,
    pub needle: Needle,
    /// How the needle is compared.
    pub case: Case,
    pub after: Node,
    /// The most bytes that the part before the needle matches.
    pub reach: Option<usize>,
    /// The one shortest text of the parts on either side of the needle, if both have one.
    pub texts: Option<[Vec<u8>; 2]>,
    /// The parts on either side of the needle match nothing but their `texts`.
    pub is_literal: bool,
    /// It has `\k`, and `\z` as an alternative, which is not among its parts.
    pub may_end_input: bool,
}

/// A `nested` pattern and its closer, in that order.
pub struct Nesting {
    pub nodes: [Node; 2],
    /// The two, if both are plain text.
    pub texts: Option<[Vec<u8>; 2]>,
}

impl Nesting {
    /// The nesting of `rule`. Its closer comes with the group that a `\k` names.
    pub fn new(
        rule: usize,
        open: &Hir,
        (close, captured): &(Hir, Option<String>),
        lowering: &mut Lowering,
    ) -> Result<Self, Fault> {
        let nodes = [open, close].map(|hir| lowering.node(hir));
        let unbounded = "beside `nested`, this pattern must have a bounded length, since it is tried at \
                         each place; bound its repeats, as in ` {0,8}`, or count the levels with a mode";
        let (site, message) = match &nodes {
            _ if captured.is_some() => (
                Site::Closer(rule),
                "beside `nested`, a closer cannot have `\\k`, since each level would need its own text; \
                  give each kind of opener a rule",
            ),
            [open, _] if open.is_nullable() => (
                Site::Nested(rule),
                "this pattern matches the empty string, so it would open levels without end; make it \
                 need a character",
            ),
            [open, _] if open.is_unbounded() => (Site::Nested(rule), unbounded),
            [_, close] if close.is_unbounded() => (Site::Closer(rule), unbounded),
            _ => return Ok(Self { nodes, texts: literal(open).zip(literal(close)).map(Into::into) }),
        };
        Err(Fault::new(site, message))
    }
}

fn literal(hir: &Hir) -> Option<Vec<u8>> {
    match hir.kind() {
        HirKind::Literal(literal) => Some(literal.0.to_vec()),
        _ => None,
    }
}

/// `text` with a marker in place of `\k<name>`, and that name.
pub fn mark_reference(text: &Quoted) -> Result<(Quoted, Option<String>), String> {
    let pattern = parse::regex_text(text);
    let flags = Flags { unicode: matches!(text, Quoted::Str(_)), ..Flags::default() };
    let mut references =
        outline::parts(&pattern, flags).into_iter().filter_map(|part| match part {
            Part::Captured(place) => Some(place),
            _ => None,
        });
    let Some(place) = references.next() else { return Ok((text.clone(), None)) };
    if references.next().is_some() {
        return Err(
            r"`\k` may stand only once in a closer; check the second copy in a callback".into()
        );
    }
    let name = pattern[place.start + r"\k<".len()..place.end - 1].to_owned();
    let marked = format!("{}(?<{MARKER}>k){}", &pattern[..place.start], &pattern[place.end..]);
    Ok((if flags.unicode { Quoted::Str(marked) } else { Quoted::Bytes(marked.into()) }, Some(name)))
}

/// `opener` with an empty group for the body at its end. Fields then find that group as any other.
pub fn with_body_group(opener: Hir) -> Hir {
    fn last_index(hir: &Hir) -> u32 {
        let own = if let HirKind::Capture(group) = hir.kind() { group.index } else { 0 };
        hir.kind().subs().iter().map(last_index).fold(own, u32::max)
    }
    let (index, name) = (last_index(&opener) + 1, Some(BODY.into()));
    Hir::concat(vec![opener, Hir::capture(Capture { index, name, sub: Box::new(Hir::empty()) })])
}

impl Closer {
    /// The closer for `hir`, in which the marker stands for the group `captured`.
    pub fn new(hir: &Hir, captured: Option<&str>, lowering: &mut Lowering) -> Result<Self, String> {
        let mut row = Vec::new();
        flatten(hir, &mut row);
        let other = captured.and_then(|_| beside_input_end(&row));
        if let Some(other) = other {
            row.clear();
            flatten(other, &mut row);
        }
        let (place, needle) = match captured {
            Some(name) => {
                let message = r"`\k` cannot stand in a repeat, an alternative or a look-around, but for `..|\z` as the whole closer; give each alternative a rule of its own";
                let at = row
                    .iter()
                    .position(
                        |part| matches!(part.kind(), HirKind::Capture(group) if is_marker(group)),
                    )
                    .ok_or(message)?;
                (at..at + 1, Needle::Captured(name.into()))
            }
            None => {
                let literals =
                    row.iter().enumerate().filter_map(|(at, part)| Some((at, literal(part)?)));
                match literals.min_by_key(|(_, text)| std::cmp::Reverse(text.len())) {
                    Some((at, text)) => (at..at + 1, Needle::Literal(text)),
                    None => (row.len()..row.len(), Needle::Literal(Vec::new())),
                }
            }
        };
        let case = match captured.map(|_| row[place.start].kind().subs()[0].kind()) {
            Some(HirKind::Class(class)) if class.maximum_len() == Some(1) => Case::IgnoreAscii,
            Some(HirKind::Class(_)) => Case::Ignore,
            _ => Case::Exact,
        };
        let sides = [&row[..place.start], &row[place.end..]]
            .map(|side| Hir::concat(side.iter().copied().cloned().collect_vec()));
        let [before, after] = sides.each_ref().map(|side| lowering.node(side));
        let passed =
            Node::Repeat { body: Box::new(lowering.any()), min: 0, max: None, greedy: false };
        Ok(Self {
            search: Node::Concat(vec![passed, before.clone(), Node::Test(Test::RestOfCloser)]),
            reversed: before.reversed(),
            needle,
            may_end_input: other.is_some(),
            case,
            after,
            reach: sides[0].properties().maximum_len(),
            texts: shortest_text(&sides[0]).zip(shortest_text(&sides[1])).map(Into::into),
            is_literal: sides
                .iter()
                .all(|side| matches!(side.kind(), HirKind::Empty | HirKind::Literal(_))),
        })
    }

    /// Refuses a needle whose case is to be ignored, if the `opener` can capture letters beyond ASCII for it.
    pub fn checked(self, opener: &Hir) -> Result<Self, String> {
        fn has_wide_letters(hir: &Hir, name: &str, is_inside: bool) -> bool {
            // `ſ` and the Kelvin sign come with any `[a-z]` that ignores case.
            let is_cased = |c: char| {
                !c.is_ascii() && !"ſ\u{212A}".contains(c) && (c.is_lowercase() || c.is_uppercase())
            };
            match hir.kind() {
                HirKind::Literal(text) => {
                    is_inside && String::from_utf8_lossy(&text.0).chars().any(is_cased)
                }
                HirKind::Class(class @ Class::Unicode(_)) if is_inside => {
                    lower::class_ranges(class)
                        .into_iter()
                        .flat_map(|(low, high)| low..=high)
                        .filter_map(char::from_u32)
                        .any(is_cased)
                }
                HirKind::Capture(group) => has_wide_letters(
                    &group.sub,
                    name,
                    is_inside || parse::name_of(group).0 == Some(name),
                ),
                kind => kind.subs().iter().any(|part| has_wide_letters(part, name, is_inside)),
            }
        }
        match &self.needle {
            Needle::Captured(name) if self.case == Case::Ignore && has_wide_letters(opener, name, false) => Err(format!(
                "`\\k` can ignore the case of ASCII letters alone, and `{name}` may hold others, so `É` would not close `é`; \
                 write `ignore(ascii_case)`, keep the group to ASCII, or ask for the exact text by `(?-i:\\k<{name}>)`"
            )),
            _ => Ok(self),
        }
    }
}

/// The other alternative, if `row` is one choice between that and `\z`.
fn beside_input_end<'h>(row: &[&'h Hir]) -> Option<&'h Hir> {
    let [whole] = row else { return None };
    let is_end = |hir: &Hir| *hir.kind() == HirKind::Look(Look::End);
    match whole.kind() {
        HirKind::Alternation(parts) => match &parts[..] {
            [other, end] | [end, other] if is_end(end) => Some(other),
            _ => None,
        },
        _ => None,
    }
}

/// Whether `group` stands for `\k<..>`.
pub fn is_marker(group: &Capture) -> bool {
    group.name.as_deref() == Some(MARKER)
}

/// Adds the parts that `hir` matches in a row. A closer's groups are no fields, so they are opened.
fn flatten<'h>(hir: &'h Hir, row: &mut Vec<&'h Hir>) {
    match hir.kind() {
        HirKind::Concat(parts) => parts.iter().for_each(|part| flatten(part, row)),
        HirKind::Capture(group)
            if !is_marker(group) && super::look_around::index_of(group).is_none() =>
        {
            flatten(&group.sub, row)
        }
        _ => row.push(hir),
    }
}

/// The shortest text that `hir` matches where its tests hold, if no other is as short.
fn shortest_text(hir: &Hir) -> Option<Vec<u8>> {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Some(Vec::new()),
        HirKind::Literal(literal) => Some(literal.0.to_vec()),
        HirKind::Class(_) => None,
        HirKind::Repetition(repeat) if repeat.min == 0 => Some(Vec::new()),
        HirKind::Repetition(repeat) => {
            let once = shortest_text(&repeat.sub)?;
            (once.len().saturating_mul(repeat.min as usize) <= 256)
                .then(|| once.repeat(repeat.min as usize))
        }
        HirKind::Capture(group) => shortest_text(&group.sub),
        HirKind::Concat(parts) => Some(parts.iter().map(shortest_text).collect_some()?.concat()),
        HirKind::Alternation(parts) => {
            let least = hir.properties().minimum_len();
            let mut shortest = parts.iter().filter(|part| part.properties().minimum_len() == least);
            shortest.next().filter(|_| shortest.next().is_none()).and_then(shortest_text)
        }
    }
}
