//! The search for the closer of a rule with `nested`, which can stop at the end of a buffer and go on
//! later.
//!
//! A vector scan skips to each place where either delimiter may start, and both are tried there. Their
//! lengths are bounded, so the time is linear. In `a /* b */ c */` the scan stops at 2, where a second
//! level opens; at 7, where that closes; and at 12, where the search ends.

use super::closer::Found;
use crate::machine::{Halt, Input, Scan, Tables};

/// What the macro has made of a `nested` pattern and its closer. Each pair has the opener first.
pub struct Nesting {
    /// The grammar's tables.
    pub tables: &'static Tables,
    /// The two automata, by their indices in `Tables::entries`.
    pub entries: [u32; 2],
    /// The two patterns, if both are plain text.
    pub texts: Option<[&'static [u8]; 2]>,
}

/// A search that is under way.
#[derive(Clone, Copy)]
pub struct NestingSearch {
    pos: usize,
    /// How many levels are open.
    pub depth: usize,
    /// The outcome depends only on the text before this offset.
    pub extent: usize,
}

impl NestingSearch {
    #[inline(always)]
    pub fn new(from: usize) -> Self {
        Self { pos: from, depth: 1, extent: from }
    }

    /// Goes on to the outcome, or gives `None` if that depends on input still to come. `skip` passes
    /// text in which neither delimiter starts. Where both stand at one place the longer counts, and of
    /// equal ones the closer.
    #[inline(always)]
    pub fn resume(
        &mut self,
        nesting: &Nesting,
        input: Input<'_>,
        skip: impl Fn(&[u8], usize) -> usize,
    ) -> Option<Found> {
        loop {
            self.pos = skip(input.bytes, self.pos);
            let opened = self.end_of(nesting, 0, input)?;
            match (opened, self.end_of(nesting, 1, input)?) {
                (_, closed @ Some(end)) if closed >= opened && self.depth == 1 => {
                    return Some(Found::At { needle: self.pos, end });
                }
                (_, closed @ Some(end)) if closed >= opened => {
                    (self.pos, self.depth) = (end, self.depth - 1)
                }
                (Some(end), _) => (self.pos, self.depth) = (end, self.depth + 1),
                _ if self.pos == input.bytes.len() => {
                    return (!input.partial).then_some(Found::Nowhere)
                }
                _ => self.pos = nesting.tables.classes.after(input.bytes, self.pos),
            }
        }
    }

    /// The end of the delimiter with this `index`, if that stands here. The outer `None` means that it
    /// depends on input still to come.
    #[inline(always)]
    fn end_of(
        &mut self,
        nesting: &Nesting,
        index: usize,
        input: Input<'_>,
    ) -> Option<Option<usize>> {
        if let Some(texts) = nesting.texts {
            let (rest, text) = (&input.bytes[self.pos..], texts[index]);
            let is_cut = input.partial && rest.len() < text.len() && text.starts_with(rest);
            self.extent = self.extent.max(self.pos + text.len());
            return (!is_cut).then(|| rest.starts_with(text).then_some(self.pos + text.len()));
        }
        let mut scan = Scan::entered(nesting.tables, nesting.entries[index], self.pos, false);
        let halt = (nesting.tables.walk)(input, &mut scan, usize::MAX);
        self.extent = self.extent.max(scan.pos);
        (halt == Halt::Over).then(|| scan.accepted.map(|last| last.end))
    }
}
