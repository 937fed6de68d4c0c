//! The outline of a pattern's text: where its references stand, and under which flags.
//!
//! regex-syntax knows no `(?&name)`, so this reads just enough of its syntax to tell a reference
//! from what only looks like one. What is invalid is left for that crate to report.

use std::ops::Range;

use crate::lean::PushAll;

/// The flags that decide how a subpattern's text is read, or which class it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flags {
    pub unicode: bool,
    pub verbose: bool,
    pub dot_all: bool,
    pub crlf: bool,
}

impl Flags {
    /// The flags as a pattern would set them.
    pub fn spelling(self) -> String {
        let all = [('u', self.unicode), ('x', self.verbose), ('s', self.dot_all), ('R', self.crlf)];
        all.map(|(flag, is_set)| format!("(?{}{flag})", if is_set { "" } else { "-" })).concat()
    }
}

/// A `(?&name)`.
pub struct Reference<'p> {
    pub place: Range<usize>,
    pub name: &'p str,
    pub flags: Flags,
}

pub enum Part<'p> {
    Reference(Reference<'p>),
    /// An outermost `[...]` with references in it.
    Class {
        place: Range<usize>,
        references: Vec<Reference<'p>>,
        /// The class's own text means the same with the flag `u` as without.
        is_plain: bool,
    },
    /// The `?<name>` or `?P<name>` of a group, or the empty place for it in a numbered one.
    GroupName(Range<usize>),
    /// The `?=`, `?!`, `?<=` or `?<!` of a look-around.
    LookAround(Range<usize>),
    /// A `\k<name>` outside any class.
    Captured(Range<usize>),
    /// The pattern ends inside a comment.
    OpenComment,
}

struct Reader<'p> {
    pattern: &'p str,
    at: usize,
    flags: Flags,
    parts: Vec<Part<'p>>,
}

/// The parts of `pattern`, in order. `flags` are in force at its start.
pub fn parts(pattern: &str, flags: Flags) -> Vec<Part<'_>> {
    let mut reader = Reader { pattern, at: 0, flags, parts: Vec::new() };
    let mut outer = Vec::new();
    while reader.skip_comments() {
        if let Some(reference) = reader.reference() {
            reader.parts.push(Part::Reference(reference));
        } else if reader.rest().starts_with('[') {
            reader.class();
        } else if let Some(length) =
            reader.rest().strip_prefix(r"\k<").and_then(|rest| rest.find('>'))
        {
            let place = reader.at..reader.at + r"\k<>".len() + length;
            reader.at = place.end;
            reader.parts.push(Part::Captured(place));
        } else if reader.take("(") {
            let before = reader.flags;
            outer.push_all(reader.group_head().then_some(before));
        } else if reader.take(")") {
            reader.flags = outer.pop().unwrap_or(reader.flags);
        } else {
            reader.character();
        }
    }
    reader.parts
}

impl<'p> Reader<'p> {
    fn rest(&self) -> &'p str {
        &self.pattern[self.at..]
    }

    fn take(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        self.at += if is_next { text.len() } else { 0 };
        is_next
    }

    fn next(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.at += c.len_utf8())
    }

    /// Passes what the flag `x` ignores, and says whether anything is left.
    fn skip_comments(&mut self) -> bool {
        while self.flags.verbose {
            self.at = self.pattern.len() - self.rest().trim_start().len();
            if !self.take("#") {
                break;
            }
            self.at += self.rest().find('\n').unwrap_or_else(|| self.rest().len());
            self.parts.push_all(self.rest().is_empty().then_some(Part::OpenComment));
        }
        !self.rest().is_empty()
    }

    /// Passes a character or the start of an escape. True if the flag `u` does not affect it.
    fn character(&mut self) -> bool {
        match self.next() {
            Some('\\') => match self.next() {
                Some('x') => self.rest().starts_with(|digit| matches!(digit, '0'..='7')),
                escaped => !escaped.is_some_and(|c| "dDsSwWpPuU".contains(c)),
            },
            c => c.is_none_or(|c| c.is_ascii()),
        }
    }

    fn reference(&mut self) -> Option<Reference<'p>> {
        let rest = self.rest().strip_prefix("(?&")?;
        let name = &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_')?];
        let place = self.at..self.at + name.len() + 4;
        (!name.is_empty() && rest[name.len()..].starts_with(')')).then(|| {
            self.at = place.end;
            Reference { place, name, flags: self.flags }
        })
    }

    /// Reads on from `(`. False if that only sets flags, and opens no group.
    fn group_head(&mut self) -> bool {
        self.skip_comments();
        let start = self.at;
        if ["?=", "?!", "?<=", "?<!"].iter().any(|opening| self.take(opening)) {
            self.parts.push(Part::LookAround(start..self.at));
            return true;
        }
        if let Some(length) = self.rest().find('>').filter(|_| self.take("?<") || self.take("?P<"))
        {
            self.at = start + length + 1;
            self.parts.push(Part::GroupName(start..self.at));
            return true;
        }
        let mut is_set = true;
        if self.take("?") {
            while let Some(flag) = self.next() {
                match flag {
                    '-' => is_set = false,
                    'u' => self.flags.unicode = is_set,
                    'x' => self.flags.verbose = is_set,
                    's' => self.flags.dot_all = is_set,
                    'R' => self.flags.crlf = is_set,
                    'i' | 'm' | 'U' => {}
                    _ => return flag != ')',
                }
            }
        } else {
            self.parts.push(Part::GroupName(start..start));
        }
        true
    }

    fn class(&mut self) {
        let (start, mut references, mut is_plain, mut depth) = (self.at, Vec::new(), true, 0);
        while self.skip_comments() {
            if let Some(reference) = self.reference() {
                references.push(reference);
            } else if self.take("[") {
                depth += 1;
                // A `]` that comes first in a class is a member of it.
                for opening in ["^", "]"] {
                    _ = self.skip_comments() && self.take(opening);
                }
            } else if self.take("]") {
                depth -= 1;
                if depth == 0 {
                    break;
                }
            } else {
                is_plain &= self.character();
                // A `[` that ends a range is a character.
                self.take("-[");
            }
        }
        if !references.is_empty() {
            self.parts.push(Part::Class { place: start..self.at, references, is_plain });
        }
    }
}
