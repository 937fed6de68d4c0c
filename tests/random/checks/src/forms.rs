//! What the oracle needs for several tokens from one match, and for empty matches.

use std::collections::VecDeque;
use std::ops::Range;

use lexer_core::__private::MOST_EMPTIES;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

use crate::spec::PART_NAMES;

/// A group's variant, or `None` for text that is skipped; and its span.
pub type Part = (Option<&'static str>, Range<usize>);

/// Finds the groups of a `tokens` rule.
pub struct Divider(PikeVM);

impl Divider {
    pub fn new(grouped: &str) -> Self {
        // With all matches allowed it reads to the end of the span, as if that were anchored.
        let config = PikeVM::config().match_kind(MatchKind::All);
        Self(PikeVM::builder().configure(config).build(grouped).unwrap())
    }

    pub fn parts(&self, text: &[u8], span: Range<usize>) -> VecDeque<Part> {
        let (mut groups, input) = (self.0.create_captures(), Input::new(text).range(span.clone()));
        self.0.search(&mut self.0.create_cache(), &input.anchored(Anchored::Yes), &mut groups);
        let (mut parts, mut end) = (VecDeque::new(), span.start);
        for number in 0..9 {
            if let Some(group) = groups.get_group_by_name(&format!("g{number}")) {
                parts.extend([
                    (None, end..group.start),
                    (Some(PART_NAMES[number % 3]), group.range()),
                ]);
                end = group.end;
            }
        }
        parts.push_back((None, end..span.end));
        parts.retain(|(_, span)| !span.is_empty());
        parts
    }
}

/// The depth of the stack after each empty match since the last text.
#[derive(Default)]
pub struct Empties(pub Vec<usize>);

impl Empties {
    /// Whether too many have come since the stack was first at its shallowest.
    pub fn are_circling(&self) -> bool {
        let least = self.0.iter().min();
        self.0.iter().skip_while(|depth| Some(*depth) != least).count() >= MOST_EMPTIES.into()
    }
}
