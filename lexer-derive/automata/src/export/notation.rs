//! Sets and syntax trees, written as regexes.

use crate::lean::Collect;
use crate::pattern::{Node, Patterns, Range};

/// A set with more ranges than this is cut short.
const MAX_RANGES: usize = 8;

/// The character class that has `ranges`, which must be in order.
pub fn set(ranges: impl IntoIterator<Item = Range>, utf8: bool) -> String {
    let adjoins = |high: u32, low: u32| high + 1 == low || (high, low) == (0xD7FF, 0xE000);
    let mut inside: Vec<Range> = Vec::new();
    for (low, high) in ranges {
        match inside.last_mut() {
            Some(last) if adjoins(last.1, low) => last.1 = high,
            _ => inside.push((low, high)),
        }
    }
    let last = if utf8 { 0x10_FFFF } else { 0xFF };
    match inside[..] {
        [(0, high)] if high == last => "(?s:.)".into(),
        [(low, high)] if low == high => symbol(low, utf8, r"\.+*?()|[]{}^$#"),
        [.., (_, high)] if high == last => {
            let starts = [0].into_iter().chain(inside.iter().map(|range| range.1 + 1));
            let gaps = starts.zip(&inside).filter(|(start, next)| *start < next.0);
            format!(
                "[^{}]",
                members(&gaps.map(|(start, next)| (start, next.0 - 1)).collect_vec(), utf8)
            )
        }
        _ => format!("[{}]", members(&inside, utf8)),
    }
}

fn members(ranges: &[Range], utf8: bool) -> String {
    let member = |code| symbol(code, utf8, r"\[]^-");
    let shown = ranges.iter().take(MAX_RANGES).map(|&(low, high)| match high - low {
        0 => member(low),
        1 => member(low) + &member(high),
        _ => format!("{}-{}", member(low), member(high)),
    });
    let rest = (ranges.len() > MAX_RANGES).then(|| format!("… {} more", ranges.len() - MAX_RANGES));
    shown.chain(rest).collect()
}

fn symbol(code: u32, utf8: bool, special: &str) -> String {
    match char::from_u32(code).filter(|c| utf8 || c.is_ascii()) {
        Some(' ') => "␣".into(),
        Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
        // Escaped, it would be the bar that a table's cell escapes.
        Some('|') => r"\x7C".into(),
        Some(c) if special.contains(c) => format!("\\{c}"),
        Some(c) if c.is_ascii_graphic() || c.is_alphanumeric() => c.into(),
        _ if code <= 0xFF => format!("\\x{code:02X}"),
        _ => format!("\\u{{{code:X}}}"),
    }
}

/// A tree with its repeats written out, and the offset in that text of each leaf and of the end.
pub struct Spelling {
    pub text: String,
    pub offsets: Vec<usize>,
}

impl Spelling {
    pub fn of(node: &Node, patterns: &Patterns) -> Self {
        let mut spelling = Self { text: String::new(), offsets: Vec::new() };
        spelling.write(node, patterns, false);
        spelling.offsets.push(spelling.text.len());
        spelling
    }

    /// The text with a dot before each of `leaves`, which must be in order.
    pub fn dotted(&self, leaves: &[usize]) -> String {
        let mut text = self.text.clone();
        for &leaf in leaves.iter().rev() {
            text.insert(self.offsets[leaf], '•');
        }
        text
    }

    fn write(&mut self, node: &Node, patterns: &Patterns, as_atom: bool) {
        let grouped = match node {
            Node::Set(_) | Node::Test(_) => false,
            Node::Choice(_) => true,
            Node::Concat(_) | Node::Repeat { .. } => as_atom,
        };
        self.text.extend(grouped.then_some('('));
        match node {
            Node::Set(id) => {
                self.leaf(&set(patterns.sets.ranges(*id).iter().copied(), patterns.utf8))
            }
            Node::Test(test) => self.leaf(test.spelling()),
            Node::Concat(parts) => parts.iter().for_each(|part| self.write(part, patterns, false)),
            Node::Choice(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    self.text.extend((index > 0).then_some('|'));
                    self.write(part, patterns, false);
                }
            }
            Node::Repeat { body, min, max, greedy } => {
                let copies = Node::copies(*min, *max);
                for copy in 1..=copies {
                    let operator = match max {
                        None if *min == 0 => Some('*'),
                        None => (copy == copies).then_some('+'),
                        Some(_) => (copy > *min).then_some('?'),
                    };
                    self.write(body, patterns, operator.is_some());
                    self.text.extend(
                        operator.into_iter().chain(operator.filter(|_| !greedy).map(|_| '?')),
                    );
                }
            }
        }
        self.text.extend(grouped.then_some(')'));
    }

    fn leaf(&mut self, text: &str) {
        self.offsets.push(self.text.len());
        self.text.push_str(text);
    }
}
