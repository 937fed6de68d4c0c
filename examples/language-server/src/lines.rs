//! Where lines start, as the protocol has it: after `\n`, `\r\n` and `\r`.
//!
//! A rope's own lines will not do. They depend on ropey's features, which any crate of a build can
//! turn on, and by default a form feed ends one.

use lexer_core::Span;
use ropey::Rope;

pub struct Lines {
    starts: Vec<usize>,
}

impl Lines {
    pub fn new(text: &Rope) -> Self {
        let mut lines = Self { starts: vec![0] };
        lines.edit(text, 0..0, text.len_bytes());
        lines
    }

    /// Call when `old` has been replaced with `length` bytes, which gave `text`.
    pub fn edit(&mut self, text: &Rope, old: Span, length: usize) {
        // The edit can split or join a `\r\n` at either end.
        let (first, last) = (old.start.max(1), old.start + length);
        let [from, to] =
            [first, old.end + 1].map(|at| self.starts.partition_point(|&start| start < at));
        self.starts[to..].iter_mut().for_each(|start| *start = *start - old.end + last);
        let ends_line = |(at, byte): &(usize, u8)| {
            *byte == b'\n' || *byte == b'\r' && text.get_byte(*at) != Some(b'\n')
        };
        let new = (first..=last).zip(text.bytes_at(first - 1)).filter(ends_line);
        self.starts.splice(from..to, new.map(|(start, _)| start));
    }

    pub fn start(&self, line: usize) -> Option<usize> {
        self.starts.get(line).copied()
    }

    pub fn line_at(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset) - 1
    }
}

#[test]
fn edits_keep_the_lines_that_an_index_finds() {
    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::new());
    let mut lines = Lines::new(&Rope::new());
    for _ in 0..5000 {
        let start = rng.usize(..=text.len());
        let old = start..text.len().min(start + rng.usize(..4));
        let new: String =
            (0..rng.usize(..3)).map(|_| ['\r', '\n', '\x0C'][rng.usize(..3)]).collect();
        text.replace_range(old.clone(), &new);
        lines.edit(&Rope::from_str(&text), old, new.len());
        let index = lexer_core::LineIndex::new(&text);
        let starts = (0..index.line_count())
            .map(|line| index.lsp_offset(line as u32, 0, Default::default()));
        assert_eq!(lines.starts, Vec::from_iter(starts), "{text:?}");
    }
}
