//! From a pattern's text to regex-syntax's tree, with readable errors.

use std::fmt::Write;

use regex_syntax::ast::{self, parse::ParserBuilder};
use regex_syntax::hir::{translate::TranslatorBuilder, Capture, Hir, HirKind};

use super::{ascii_case, look_around, Case, Dialect, Quoted};
use crate::lean::PushAll;

const MAX_NESTING: u32 = 250;
/// The most groups that may repeat a name. Each costs one more parse of the pattern.
const MAX_REPEATED_NAMES: usize = 200;
/// What comes before the name of a group in a subpattern. A number follows, to keep its uses apart.
pub const SUBPATTERN_GROUP: &str = "__subpattern.";

/// What comes before a group's name that the pattern has used before. A number follows, since
/// regex-syntax wants each name once.
pub const REPEATED_GROUP: &str = "__again.";

/// A literal as the text of a regex: in a byte string, each non-ASCII byte becomes an escape.
pub fn regex_text(text: &Quoted) -> String {
    match text {
        Quoted::Str(text) => text.clone(),
        Quoted::Bytes(bytes) => escape_bytes(bytes, |byte| !byte.is_ascii()),
    }
}

fn escape_bytes(bytes: &[u8], needs_escape: fn(u8) -> bool) -> String {
    let mut pattern = String::new();
    for &byte in bytes {
        if needs_escape(byte) {
            let _ = write!(pattern, r"\x{byte:02X}");
        } else {
            pattern.push(byte.into());
        }
    }
    pattern
}

pub fn literal(text: &Quoted, case: Case) -> Result<Hir, String> {
    match (text, case) {
        (Quoted::Str(text), Case::Exact) => Ok(Hir::literal(text.as_bytes())),
        (Quoted::Bytes(bytes), Case::Exact) => Ok(Hir::literal(bytes.as_slice())),
        _ => regex(&escaped(text), matches!(text, Quoted::Str(_)), case, None),
    }
}

/// The regex that matches just `text`.
pub fn escaped(text: &Quoted) -> String {
    match text {
        Quoted::Str(text) => regex_syntax::escape(text),
        Quoted::Bytes(bytes) => escape_bytes(bytes, |_| true),
    }
}

/// Gives each use of a subpattern's group a name of its own.
pub fn number_groups(pattern: &str) -> String {
    let mut pieces = pattern.split(SUBPATTERN_GROUP).enumerate();
    let first = pieces.next().map_or(String::new(), |(_, first)| first.into());
    pieces.fold(first, |text, (number, rest)| format!("{text}{SUBPATTERN_GROUP}{number}.{rest}"))
}

/// Parses `pattern`. Only a whole pattern has a `dialect`, since the flags at its use reach into a subpattern.
pub fn regex(
    pattern: &str,
    unicode: bool,
    case: Case,
    dialect: Option<Dialect>,
) -> Result<Hir, String> {
    let (mut pattern, mut repeats) = (look_around::as_groups(&number_groups(pattern), unicode), 0);
    let mut ast = loop {
        match ParserBuilder::new().nest_limit(MAX_NESTING).build().parse(&pattern) {
            Err(error)
                if matches!(error.kind(), ast::ErrorKind::GroupNameDuplicate { .. })
                    && repeats < MAX_REPEATED_NAMES =>
            {
                repeats += 1;
                pattern
                    .insert_str(error.span().start.offset, &format!("{REPEATED_GROUP}{repeats}."));
            }
            parsed => break parsed.map_err(|error| syntax_error(&pattern, &error))?,
        }
    };
    let pattern = &pattern;
    dialect.map_or(Ok(()), |dialect| dialect.read(&mut ast, pattern))?;
    if case == Case::IgnoreAscii {
        ascii_case::fold(&mut ast, pattern);
    }
    let mut translator = TranslatorBuilder::new();
    translator.utf8(false).unicode(unicode).case_insensitive(case == Case::Ignore);
    let hir = translator.build().translate(pattern, &ast);
    hir.map_err(|error| describe(pattern, error.kind(), error.span(), ""))
}

/// `hir`, unless two of its own groups that have one name can take part in one match.
pub fn with_distinct_names(hir: Hir) -> Result<Hir, String> {
    own_names(&hir).map_err(|name| {
        format!("two groups named `{name}` can take part in one match; rename one, or put them in different alternatives")
    })?;
    Ok(hir)
}

/// The group's name, and whether it stands in the rule's own pattern.
pub fn name_of(group: &Capture) -> (Option<&str>, bool) {
    let Some(name) = group.name.as_deref() else { return (None, true) };
    let bare = |prefix: &str| Some(name.strip_prefix(prefix)?.split_once('.')?.1);
    (
        Some(bare(SUBPATTERN_GROUP).or(bare(REPEATED_GROUP)).unwrap_or(name)),
        bare(SUBPATTERN_GROUP).is_none(),
    )
}

/// The names of the pattern's own groups, or else one that two of them have outside alternatives.
fn own_names(hir: &Hir) -> Result<Vec<&str>, &str> {
    let mut names = match hir.kind() {
        HirKind::Capture(group) if name_of(group).1 => Vec::from_iter(name_of(group).0),
        _ => Vec::new(),
    };
    for part in
        hir.kind().subs().iter().filter(|part| part.properties().explicit_captures_len() > 0)
    {
        let more = own_names(part)?;
        match more.iter().find(|name| names.contains(name)) {
            Some(name) if !matches!(hir.kind(), HirKind::Alternation(_)) => return Err(name),
            _ => names.push_all(more),
        }
    }
    Ok(names)
}

fn syntax_error(pattern: &str, error: &ast::Error) -> String {
    use ast::ErrorKind as Kind;
    let (before, rest) = pattern.split_at(error.span().start.offset);
    // In lex, `{NAME}` is a definition.
    let name = rest.trim_start_matches('{').split_once('}').map(|(name, _)| name).filter(|name| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    });
    let digits = rest
        .strip_prefix('\\')
        .map(|rest| &rest[..rest.bytes().take(3).take_while(|b| (b'0'..b'8').contains(b)).count()]);
    let octal = digits
        .filter(|digits| digits.starts_with('0') || digits.len() == 3)
        .and_then(|digits| u32::from_str_radix(digits, 8).ok());
    let remedy = match error.kind() {
        Kind::RepetitionMissing | Kind::RepetitionCountDecimalEmpty
            if name.is_some() && (rest.starts_with('{') || before.ends_with('{')) =>
        {
            let name = name.unwrap_or_default();
            return format!(
                "`{{{name}}}` is no repeat; write `(?&{name})` for a subpattern, which `#[lexer(subpattern {name} = \"..\")]` \
                 defines, or `\\{{` for the character"
            );
        }
        Kind::UnsupportedBackreference if octal.is_some() => {
            let (digits, value) = (digits.unwrap_or_default(), octal.unwrap_or_default());
            return format!(
                r"`\{digits}` is an octal escape, and a pattern has none; write `\x{value:02X}`"
            );
        }
        Kind::FlagUnrecognized if rest.starts_with('>') => {
            return "there are no atomic groups, and an automaton needs none to be fast; write `(?:` for `(?>`, \
                    and `(?!..)` after the group if it must not give text back".into();
        }
        Kind::NestLimitExceeded(_) => {
            return format!(
                "this pattern nests more than {MAX_NESTING} levels deep; \
                 remove groups, or split it into several rules"
            );
        }
        Kind::UnsupportedBackreference => {
            r"name the group, and write `\k<name>` in the rule's `closer`"
        }
        Kind::EscapeUnrecognized if pattern[error.span().start.offset..].starts_with(r"\k") => {
            r"`\k<name>` may stand only in a `closer` itself, outside `[..]`; make the pattern up to it the rule's own, and the rest its `closer = ..`"
        }
        Kind::GroupUnclosed | Kind::GroupUnopened => {
            r"balance it, or write `\(` or `\)` for the character"
        }
        Kind::ClassUnclosed => r"close it with `]`, or write `\[` for the character",
        Kind::RepetitionMissing
        | Kind::RepetitionCountUnclosed
        | Kind::RepetitionCountDecimalEmpty => {
            "put a backslash before it to match the character, or use `#[token]`"
        }
        _ => "",
    };
    describe(pattern, error.kind(), error.span(), remedy)
}

fn describe(pattern: &str, what: impl std::fmt::Display, span: &ast::Span, remedy: &str) -> String {
    let place: String =
        look_around::as_written(&pattern[span.start.offset..]).chars().take(16).collect();
    let place = if place.is_empty() { "its end".into() } else { format!("`{place}`") };
    let remedy = if remedy.is_empty() { "the syntax is the `regex` crate's" } else { remedy };
    format!("invalid regex at {place}: {what}; {remedy}")
}
