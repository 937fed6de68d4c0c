//! Compile errors from the stages that know no spans. Each names a site, which `spec` turns into a
//! span.

use crate::lean::Collect;

/// A literal or a key in the user's attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Site {
    /// The pattern of the rule with this index.
    Pattern(usize),
    FollowedBy(usize),
    Until(usize),
    Closer(usize),
    Nested(usize),
    /// A rule, and one of its `outer_looks`.
    OuterLook(usize, usize),
    /// The rule's `capture`.
    Capture(usize),
    /// A rule, and a field of its variant.
    Field(usize, usize),
    Subpattern(usize),
}

impl Site {
    pub fn rule(self) -> Option<usize> {
        match self {
            Self::Pattern(rule)
            | Self::FollowedBy(rule)
            | Self::Until(rule)
            | Self::Closer(rule)
            | Self::Nested(rule)
            | Self::OuterLook(rule, _)
            | Self::Capture(rule)
            | Self::Field(rule, _) => Some(rule),
            Self::Subpattern(_) => None,
        }
    }
}

/// A compile error.
#[derive(Debug)]
pub struct Fault {
    pub site: Site,
    pub message: String,
}

impl Fault {
    pub fn new(site: Site, message: impl Into<String>) -> Self {
        Self { site, message: message.into() }
    }
}

/// `"; did you mean `x`?"` for the nearest of `known` if it is near, or else a list of them all.
pub fn suggestion<'k>(unknown: &str, known: impl IntoIterator<Item = &'k str>) -> String {
    let known = known.into_iter().collect_vec();
    let nearest = known.iter().map(|name| (edit_distance(unknown, name), name)).min();
    match nearest {
        Some((distance, name)) if distance <= unknown.len().div_ceil(2) => {
            format!("; did you mean `{name}`?")
        }
        Some(_) => format!("; expected one of `{}`", known.join("`, `")),
        None => String::new(),
    }
}

/// `symbols` as a string literal would have them.
pub fn shown(symbols: &[u32], utf8: bool) -> String {
    let escape = |&symbol: &u32| match char::from_u32(symbol) {
        Some(c) if utf8 || c.is_ascii() => c.escape_debug().to_string(),
        _ => format!("\\x{symbol:02X}"),
    };
    symbols.iter().map(escape).collect()
}

fn edit_distance(left: &str, right: &str) -> usize {
    let mut row = (0..=right.len()).collect_vec();
    for (line, a) in left.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], line + 1);
        for (column, b) in right.bytes().enumerate() {
            let best = (diagonal + usize::from(a != b)).min(row[column].min(row[column + 1]) + 1);
            diagonal = std::mem::replace(&mut row[column + 1], best);
        }
    }
    row[right.len()]
}
