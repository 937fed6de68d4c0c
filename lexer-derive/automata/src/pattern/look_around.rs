//! Look-around, which regex-syntax does not know.
//!
//! In the pattern's text, `(?=` and its like become groups with reserved names, so that the flags in
//! force reach inside them. After parsing, each such group's body is moved to a table, and a
//! *placeholder* of no length takes its place. All that measures a pattern or lists its groups thus
//! sees an anchor there. Lowering turns the placeholder into a test.

use regex_syntax::ast::{parse::Parser, Ast, GroupKind};
use regex_syntax::hir::{Capture, Hir, HirKind, Look, Repetition};

use super::outline::{self, Flags, Part};
use super::Direction;
use crate::fault::Site;
use crate::lean::Collect;

/// What comes before the name of a group that stands for a look-around.
const RESERVED: &str = "__look.";

/// A look-around's pattern, and what is asked of it.
pub struct LookAround {
    pub body: Hir,
    pub direction: Direction,
    pub is_wanted: bool,
    pub site: Site,
}

/// `pattern` with a reserved group for each look-around.
pub fn as_groups(pattern: &str, unicode: bool) -> String {
    if !["?=", "?!", "?<=", "?<!"].iter().any(|opening| pattern.contains(opening)) {
        return pattern.into();
    }
    let (mut text, mut copied) = (String::new(), 0);
    for part in outline::parts(pattern, Flags { unicode, ..Flags::default() }) {
        let Part::LookAround(place) = part else { continue };
        let opening = &pattern[place.clone()];
        let kind = [(opening.contains('<'), "behind"), (opening.ends_with('!'), "not")];
        let kind: String = kind.iter().filter(|word| word.0).map(|word| word.1).collect();
        text += &format!("{}?<{RESERVED}{kind}.{}>", &pattern[copied..place.start], place.start);
        copied = place.end;
    }
    text + &pattern[copied..]
}

/// The syntax of `(?=body)`. Its group has the index 0, which no group of a pattern has.
pub fn ahead(body: &str) -> Ast {
    let mut ast =
        Parser::new().parse(&format!("(?<{RESERVED}.>{body})")).expect("the body is valid");
    if let Ast::Group(group) = &mut ast {
        if let GroupKind::CaptureName { name, .. } = &mut group.kind {
            name.index = 0;
        }
    }
    ast
}

/// `text`, a part of a pattern from [`as_groups`], as the user has written it.
pub fn as_written(text: &str) -> String {
    let Some((before, rest)) = text.split_once(&format!("?<{RESERVED}")) else {
        return text.into();
    };
    let (name, after) = rest.split_once('>').unwrap_or((rest, ""));
    let side = if name.contains("behind") { "<" } else { "" };
    format!("{before}?{side}{}{}", if name.contains("not") { '!' } else { '=' }, as_written(after))
}

/// `hir` with a placeholder for each reserved group, whose body is added to `table`.
pub fn take_out(hir: Hir, site: Site, table: &mut Vec<LookAround>) -> Hir {
    if !has_reserved_group(&hir) {
        return hir;
    }
    let mut inside = |part: Hir| take_out(part, site, table);
    match hir.into_kind() {
        HirKind::Concat(parts) => Hir::concat(parts.into_iter().map(inside).collect_vec()),
        HirKind::Alternation(parts) => {
            Hir::alternation(parts.into_iter().map(inside).collect_vec())
        }
        HirKind::Repetition(repeat) => {
            Hir::repetition(Repetition { sub: Box::new(inside(*repeat.sub)), ..repeat })
        }
        HirKind::Capture(Capture { index, name, sub }) => {
            let body = inside(*sub);
            let Some(kind) = name.as_deref().and_then(|name| name.strip_prefix(RESERVED)) else {
                return Hir::capture(Capture { index, name, sub: Box::new(body) });
            };
            let direction =
                if kind.contains("behind") { Direction::Behind } else { Direction::Ahead };
            let name = Some(format!("{RESERVED}{}", table.len()).into());
            table.push(LookAround { body, direction, is_wanted: !kind.contains("not"), site });
            Hir::capture(Capture { index, name, sub: Box::new(Hir::look(Look::WordAscii)) })
        }
        _ => unreachable!("a leaf holds no group"),
    }
}

/// Whether `group` stands for a look-around.
pub fn is_reserved(group: &Capture) -> bool {
    group.name.as_ref().is_some_and(|name| name.starts_with(RESERVED))
}

fn has_reserved_group(hir: &Hir) -> bool {
    hir.properties().explicit_captures_len() > 0
        && (matches!(hir.kind(), HirKind::Capture(group) if is_reserved(group))
            || hir.kind().subs().iter().any(has_reserved_group))
}

/// The index in the table, if `group` is a placeholder.
pub fn index_of(group: &Capture) -> Option<usize> {
    group.name.as_deref()?.strip_prefix(RESERVED)?.parse().ok()
}

/// Splits a pattern that ends in `(?=p)` with an unbounded `p` into its head and `p`.
pub fn split_trailing(hir: &Hir, table: &[LookAround]) -> Option<(Hir, Hir)> {
    let HirKind::Concat(parts) = hir.kind() else { return None };
    let (last, head) = parts.split_last()?;
    let HirKind::Capture(group) = last.kind() else { return None };
    let LookAround { body, direction, is_wanted, .. } = &table[index_of(group)?];
    (*direction == Direction::Ahead && *is_wanted && body.properties().maximum_len().is_none())
        .then(|| (Hir::concat(head.to_vec()), body.clone()))
}
