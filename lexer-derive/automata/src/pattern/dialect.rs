//! Where a pattern is not read as the `regex` crate reads it.
//!
//! `derive(Lexer)` refuses the syntax that other tools give another meaning, since such a pattern would build
//! and then match other text than was meant. A stand-in reads a pattern as its logos does.

use regex_syntax::ast::{self, AssertionKind, Ast, ClassAsciiKind, Flag, RepetitionKind};
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};

use super::look_around;
use crate::lean::Collect;

/// Whose reading of patterns applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Own,
    /// The reading of logos with this minor version.
    Logos(u8),
}

/// The flags in force. `None` is a flag that the pattern has not named.
#[derive(Clone, Copy, Default)]
struct Flags {
    multi_line: Option<bool>,
    crlf: Option<bool>,
    verbose: Option<bool>,
}

impl Flags {
    fn set(&mut self, flags: &ast::Flags) {
        self.multi_line = flags.flag_state(Flag::MultiLine).or(self.multi_line);
        self.crlf = flags.flag_state(Flag::CRLF).or(self.crlf);
        self.verbose = flags.flag_state(Flag::IgnoreWhitespace).or(self.verbose);
    }
}

impl Dialect {
    pub fn is_before_16(self) -> bool {
        matches!(self, Self::Logos(..16))
    }

    /// Whether a plain rule may match the empty string, and then takes only its other matches.
    pub fn allows_empty(self) -> bool {
        self.is_before_16()
    }

    /// Refuses what is ambiguous in `ast`, the syntax of `pattern`. A `$` that is not to hold before `\r\n`
    /// becomes a look-ahead.
    pub fn read(self, ast: &mut Ast, pattern: &str) -> Result<(), String> {
        let crlf = (self != Self::Own).then_some(false);
        self.read_under(ast, pattern, &mut Flags { crlf, ..Flags::default() })
    }

    fn read_under(self, ast: &mut Ast, pattern: &str, flags: &mut Flags) -> Result<(), String> {
        if let Some(message) = ambiguity(ast, pattern, *flags).filter(|_| self == Self::Own) {
            return Err(message);
        }
        let mut each = |asts: &mut [Ast]| {
            asts.iter_mut().try_for_each(|part| self.read_under(part, pattern, flags))
        };
        match ast {
            Ast::Alternation(choice) => each(&mut choice.asts)?,
            Ast::Concat(row) => each(&mut row.asts)?,
            Ast::Repetition(repeat) => self.read_under(&mut repeat.ast, pattern, flags)?,
            Ast::Flags(set) => flags.set(&set.flags),
            Ast::Group(group) => {
                let mut inside = *flags;
                group.flags().inspect(|own| inside.set(own));
                self.read_under(&mut group.ast, pattern, &mut inside)?
            }
            Ast::Assertion(anchor)
                if anchor.kind == AssertionKind::EndLine
                    && (flags.multi_line, flags.crlf) == (Some(true), Some(false)) =>
            {
                *ast = look_around::ahead(r"\n|\z")
            }
            _ => {}
        }
        Ok(())
    }

    /// `hir` as this dialect matches it, in a lexer of `str` if `utf8`.
    pub fn adapt(self, hir: Hir, utf8: bool) -> Hir {
        match self {
            // It builds its automaton for all matches, so no repeat is lazy.
            Self::Logos(16..) => rebuilt(&hir, false, &|_, _| None),
            // On a `str`, a class with all bytes above ASCII reads any character.
            Self::Logos(_) if utf8 => rebuilt(&hir, false, &|class, _| any_character(class)),
            // It takes a class with all wide characters for one of bytes: from 0.14 on, only where that is optional.
            Self::Logos(minor) => rebuilt(&hir, false, &|class, is_optional| {
                any_byte(class).filter(|_| is_optional || minor < 14)
            }),
            Self::Own => hir,
        }
    }
}

/// The error for a piece of syntax that other tools read otherwise.
fn ambiguity(ast: &Ast, pattern: &str, flags: Flags) -> Option<String> {
    let text = &pattern[ast.span().start.offset..ast.span().end.offset];
    Some(match ast {
        Ast::Repetition(repeat) if repeat.op.kind == RepetitionKind::OneOrMore => {
            let Ast::Repetition(inner) = &*repeat.ast else { return None };
            let operator = &pattern[inner.op.span.start.offset..inner.op.span.end.offset];
            format!(
                "`{operator}+` is no possessive repeat here, but a repeat of a repeat, as `a{{1,3}}+` takes all of `aaaa`; \
                 remove the last `+`, or write `(?:..{operator})+` if that is meant"
            )
        }
        Ast::Assertion(anchor) => match anchor.kind {
            AssertionKind::WordBoundaryStartAngle | AssertionKind::WordBoundaryEndAngle => {
                let (sign, edge) = if text == r"\<" { ('<', "start") } else { ('>', "end") };
                format!(
                    "`{text}` is the {edge} of a word here, and does not match `{sign}`; write `{sign}` for the character, \
                     or `\\b{{{edge}}}` for the boundary"
                )
            }
            AssertionKind::StartLine | AssertionKind::EndLine if flags.multi_line.is_none() => {
                let (edge, whole) = if text == "^" { ("start", r"\A") } else { ("end", r"\z") };
                format!(
                    "without `(?m)`, `{text}` holds only at the {edge} of the whole input, and not between the lines of \
                     \"a\\nb\"; write `(?m:{text})` for a line's {edge}, `{whole}` for the input's, or `\\{text}` for the character"
                )
            }
            _ => return None,
        },
        Ast::ClassBracketed(_) => {
            let name = text.strip_prefix("[:").and_then(|rest| rest.strip_suffix(":]"));
            if name.is_some_and(|name| {
                ClassAsciiKind::from_name(name.trim_start_matches('^')).is_some()
            }) {
                return Some(format!("`{text}` is a class of `:` and those letters, so it matches `:`; write `[{text}]`"));
            }
            // In a class of several lines, blanks are plainly layout.
            let has_blank =
                text.replace(r"\\", "").replace(r"\ ", "").contains(' ') && !text.contains('\n');
            (flags.verbose == Some(true) && has_blank).then(|| {
                format!("under `(?x)` a blank in a class is dropped, so it adds no \" \" to `{text}`; write `\\x20` for it, or remove it")
            })?
        }
        _ => return None,
    })
}

/// Whether a match of `hir` can end in a lazy repeat, or in what may be empty after one.
pub fn ends_lazily(hir: &Hir) -> bool {
    let may_be_absent = |part: &Hir| {
        part.properties().minimum_len() == Some(0) && part.properties().look_set().is_empty()
    };
    match hir.kind() {
        HirKind::Repetition(repeat) if !repeat.greedy && repeat.max != Some(repeat.min) => true,
        HirKind::Concat(parts) => parts
            [parts.iter().rposition(|part| !may_be_absent(part)).unwrap_or(0)..]
            .iter()
            .any(ends_lazily),
        kind => kind.subs().iter().any(ends_lazily),
    }
}

/// `hir` with greedy repeats and no groups, and with each class that `change` has another for. That also learns whether
/// the class is a whole turn of a repeat, beyond the turns that are required.
fn rebuilt(hir: &Hir, is_optional: bool, change: &dyn Fn(&Class, bool) -> Option<Class>) -> Hir {
    let all = |parts: &[Hir], is_optional| {
        parts.iter().map(|part| rebuilt(part, is_optional, change)).collect_vec()
    };
    match hir.kind() {
        HirKind::Class(class) => change(class, is_optional).map_or_else(|| hir.clone(), Hir::class),
        HirKind::Concat(parts) => Hir::concat(all(parts, false)),
        HirKind::Alternation(parts) => Hir::alternation(all(parts, is_optional)),
        HirKind::Capture(group) if !look_around::is_reserved(group) => {
            rebuilt(&group.sub, is_optional, change)
        }
        &HirKind::Repetition(Repetition { min, max, ref sub, .. }) => {
            let repeat = |sub, min, max| {
                Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(sub) })
            };
            let optional = rebuilt(sub, true, change);
            // Only a class that no further repeat encloses can differ, and asking for others would take exponential time.
            let required =
                if has_bare_class(sub) { rebuilt(sub, false, change) } else { optional.clone() };
            match required == optional {
                true => repeat(optional, min, max),
                false => Hir::concat(vec![
                    repeat(required, min, Some(min)),
                    repeat(optional, 0, max.map(|max| max - min)),
                ]),
            }
        }
        _ => hir.clone(),
    }
}

fn has_bare_class(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Alternation(_) | HirKind::Capture(_) => {
            hir.kind().subs().iter().any(has_bare_class)
        }
        kind => matches!(kind, HirKind::Class(_)),
    }
}

/// For a class of bytes with all above ASCII: that class with all wide characters.
fn any_character(class: &Class) -> Option<Class> {
    let Class::Bytes(class) = class else { return None };
    class.ranges().last().filter(|last| last.start() <= 0x80 && last.end() == 0xFF)?;
    let end = |byte: u8| if byte == 0xFF { char::MAX } else { byte.into() };
    Some(Class::Unicode(ClassUnicode::new(
        class.iter().map(|range| ClassUnicodeRange::new(range.start().into(), end(range.end()))),
    )))
}

/// For a class whose last range runs from ASCII to the last character: that class with all bytes above ASCII.
fn any_byte(class: &Class) -> Option<Class> {
    let Class::Unicode(class) = class else { return None };
    class.ranges().last().filter(|last| last.start().is_ascii() && last.end() == char::MAX)?;
    let byte = |c: char| u8::try_from(c).unwrap_or(0xFF);
    Some(Class::Bytes(ClassBytes::new(
        class.iter().map(|range| ClassBytesRange::new(byte(range.start()), byte(range.end()))),
    )))
}
