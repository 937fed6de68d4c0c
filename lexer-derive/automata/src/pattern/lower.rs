//! From regex-syntax's tree to ours. Only a lexer of bytes spells characters out in UTF-8.

use std::collections::HashMap;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Dot, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::look_around::{self, LookAround};
use super::{Context, Direction, Node, Range, Sets, Test, Use};
use crate::fault::Site;
use crate::ids::EntryId;
use crate::lean::Collect;

/// Turns regex-syntax's trees into ours, and collects their sets of symbols.
pub struct Lowering<'a> {
    pub sets: Sets,
    /// The distinct patterns of the look-arounds so far, each after those inside it.
    pub contexts: Vec<Context>,
    /// The look-arounds that placeholders name, and the start state that the first context will get.
    look_arounds: &'a [LookAround],
    first_entry: usize,
    pub utf8: bool,
    /// The tree of each single ASCII character: most leaves are one.
    ascii: Vec<Option<Node>>,
    /// In a lexer of bytes: the tree of each Unicode class so far.
    encoded: HashMap<Vec<Range>, Node>,
}

pub fn class_ranges(class: &Class) -> Vec<Range> {
    match class {
        Class::Unicode(class) => {
            class.iter().map(|r| (r.start().into(), r.end().into())).collect_vec()
        }
        Class::Bytes(class) => {
            class.iter().map(|r| (r.start().into(), r.end().into())).collect_vec()
        }
    }
}

/// The characters and classes in the shortest match.
pub fn shortest(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 1,
        HirKind::Repetition(repeat) => shortest(&repeat.sub).saturating_mul(repeat.min as usize),
        HirKind::Capture(capture) => shortest(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(shortest).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(shortest).min().unwrap_or(0),
    }
}

/// The symbols of a literal, which is valid UTF-8 if `utf8`.
pub fn symbols(literal: &[u8], utf8: bool) -> Vec<u32> {
    if utf8 {
        String::from_utf8_lossy(literal).chars().map(u32::from).collect_vec()
    } else {
        literal.iter().map(|&byte| byte.into()).collect_vec()
    }
}

impl<'a> Lowering<'a> {
    pub fn new(utf8: bool, look_arounds: &'a [LookAround], first_entry: usize) -> Self {
        let (sets, contexts, encoded) = Default::default();
        Self { sets, contexts, look_arounds, first_entry, utf8, ascii: vec![None; 128], encoded }
    }

    /// The test of whether `context` matches, or else does not.
    fn test(&mut self, context: Context, is_wanted: bool) -> Node {
        let Context { direction, used_as, .. } = context;
        let is_same = |known: &Context| {
            (known.direction, known.used_as) == (direction, used_as) && known.node == context.node
        };
        let at = self.contexts.iter().position(is_same).unwrap_or(self.contexts.len());
        if at == self.contexts.len() {
            self.contexts.push(context);
        }
        Node::Test(Test::Context {
            entry: EntryId::new(self.first_entry + at),
            direction,
            is_wanted,
        })
    }

    /// The test for the look-around with this index.
    fn look_around(&mut self, index: usize) -> Node {
        let LookAround { ref body, direction, is_wanted, site } = self.look_arounds[index];
        let node = self.node(body);
        let node = if direction == Direction::Behind { node.reversed() } else { node };
        self.test(Context { node, direction, used_as: Use::LookAround, site }, is_wanted)
    }

    /// The look-around for which `hir` stands, if it is a placeholder.
    fn placeholder(&self, hir: &Hir) -> Option<&'a LookAround> {
        let HirKind::Capture(group) = hir.kind() else { return None };
        self.look_arounds.get(look_around::index_of(group)?)
    }

    fn are_looks_behind(&self, pair: [&Hir; 2], is_wanted: bool) -> bool {
        let is_alike =
            |look: &LookAround| look.direction == Direction::Behind && look.is_wanted == is_wanted;
        self.placeholder(pair[0]).is_some_and(is_alike)
            && self.placeholder(pair[1]).is_some_and(is_alike)
    }

    /// One test for `(?<=a)|(?<=b)` or for `(?<!a)(?<!b)`, which is how other tools must say `(?<=a|b)` and `(?<!a|b)`.
    fn joint_look_behind(&mut self, row: &[Hir]) -> Node {
        let looks = row.iter().filter_map(|hir| self.placeholder(hir)).collect_vec();
        let node =
            Node::Choice(looks.iter().map(|look| self.node(&look.body)).collect_vec()).reversed();
        let LookAround { direction, is_wanted, site, .. } = *looks[0];
        self.test(Context { node, direction, used_as: Use::LookAround, site }, is_wanted)
    }

    /// `pattern` and its `tail`, between the look-arounds with the indices `outer`.
    pub fn surround(&mut self, pattern: Node, tail: Option<Node>, outer: &[usize]) -> Node {
        if tail.is_none() && outer.is_empty() {
            return pattern;
        }
        let (mut before, mut after) = (Vec::new(), Vec::from_iter(tail));
        for &index in outer {
            match (&self.look_arounds[index], self.look_around(index)) {
                (LookAround { direction: Direction::Ahead, .. }, test) => after.push(test),
                // A wanted context rules most places out, so it is asked first.
                (LookAround { is_wanted: true, .. }, test) => before.insert(0, test),
                (_, test) => before.push(test),
            }
        }
        Node::Concat(vec![Node::Concat(before), pattern, Node::Concat(after)])
    }

    /// What an `until` adds to a pattern: `((?!delimiter).)*`. If the pattern `is_left_out`, that takes at least a symbol.
    pub fn until(
        &mut self,
        delimiter: &Hir,
        is_left_out: bool,
        is_followed: bool,
        site: Site,
    ) -> Node {
        let context =
            |node| Context { node, direction: Direction::Ahead, used_as: Use::Delimiter, site };
        let delimiter = context(self.node(delimiter));
        let step = Node::Concat(vec![self.test(delimiter, false), self.any()]);
        // The longest match goes all the way. Only a context could make it stop short.
        let end = is_followed.then(|| self.test(context(step.clone()), false));
        let steps =
            Node::Repeat { body: Box::new(step), min: is_left_out.into(), max: None, greedy: true };
        Node::Concat([steps].into_iter().chain(end).collect_vec())
    }

    pub fn node(&mut self, hir: &Hir) -> Node {
        self.marked(hir, &[])
    }

    /// The tree of `hir`, with a mark at either end of each group that has one of `numbers`.
    pub fn marked(&mut self, hir: &Hir, numbers: &[Option<usize>]) -> Node {
        match hir.kind() {
            HirKind::Empty => Node::Concat(Vec::new()),
            HirKind::Literal(literal) => {
                let symbols = symbols(&literal.0, self.utf8).into_iter();
                single_or(Node::Concat, symbols.map(|symbol| self.symbol(symbol)).collect_vec())
            }
            HirKind::Class(class @ Class::Unicode(_)) if !self.utf8 => {
                self.encode(class_ranges(class))
            }
            HirKind::Class(class) => Node::Set(self.sets.intern(&class_ranges(class))),
            HirKind::Look(look) => Node::Test(Test::look(*look)),
            HirKind::Repetition(repeat) => Node::Repeat {
                body: Box::new(self.marked(&repeat.sub, numbers)),
                min: repeat.min,
                max: repeat.max,
                greedy: repeat.greedy,
            },
            HirKind::Capture(group) => {
                if let Some(index) = look_around::index_of(group) {
                    return self.look_around(index);
                }
                let body = self.marked(&group.sub, numbers);
                let Some(&Some(number)) = numbers.get(group.index as usize) else { return body };
                let [open, close] =
                    [0, 1].map(|end| Node::Test(Test::Slot(2 * number as u32 + end)));
                Node::Concat(vec![open, body, close])
            }
            HirKind::Concat(parts) => {
                let rows =
                    parts.chunk_by(|a, b| self.are_looks_behind([a, b], false)).collect_vec();
                let row = |row: &[Hir]| match row {
                    [only] => self.marked(only, numbers),
                    _ => self.joint_look_behind(row),
                };
                Node::Concat(rows.into_iter().map(row).collect_vec())
            }
            HirKind::Alternation(parts) => {
                // A set for each of many single characters would give each a class of its own.
                let rows = parts
                    .chunk_by(|a, b| {
                        single(a, numbers).is_some() && single(b, numbers).is_some()
                            || self.are_looks_behind([a, b], true)
                    })
                    .collect_vec();
                let row = |row: &[Hir]| match row {
                    [only] => self.marked(only, numbers),
                    [first, ..] if self.placeholder(first).is_some() => self.joint_look_behind(row),
                    _ => {
                        let ranges = row.iter().flat_map(|part| single(part, numbers)).flatten();
                        self.node(&Hir::class(Class::Unicode(ClassUnicode::new(ranges))))
                    }
                };
                single_or(Node::Choice, rows.into_iter().map(row).collect_vec())
            }
        }
    }

    /// Any one symbol.
    pub fn any(&mut self) -> Node {
        self.node(&Hir::dot(if self.utf8 { Dot::AnyChar } else { Dot::AnyByte }))
    }

    fn symbol(&mut self, symbol: u32) -> Node {
        let mut intern = || Node::Set(self.sets.intern(&[(symbol, symbol)]));
        match self.ascii.get_mut(symbol as usize) {
            Some(cached) => cached.get_or_insert_with(intern).clone(),
            None => intern(),
        }
    }

    /// The UTF-8 of the characters in `ranges`.
    fn encode(&mut self, ranges: Vec<Range>) -> Node {
        if let Some(node) = self.encoded.get(&ranges) {
            return node.clone();
        }
        let to_char = |symbol| char::from_u32(symbol).expect("a Unicode class holds characters");
        let sequences = (ranges.iter())
            .flat_map(|&(low, high)| Utf8Sequences::new(to_char(low), to_char(high)))
            .map(|bytes| {
                bytes.as_slice().iter().map(|r| (r.start.into(), r.end.into())).collect_vec()
            })
            .collect_vec();
        let node = self.trie(&sequences, 0);
        self.encoded.insert(ranges, node.clone());
        node
    }

    /// The tree for the sorted `sequences` from byte `depth` on. Those that start alike share a
    /// branch, and branches that go on alike share their first leaf.
    fn trie(&mut self, sequences: &[Vec<Range>], depth: usize) -> Node {
        let mut branches: Vec<(Vec<Range>, Option<Node>)> = Vec::new();
        for alike in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
            let rest = (alike[0].len() > depth + 1).then(|| self.trie(alike, depth + 1));
            match branches.iter_mut().find(|(_, known)| *known == rest) {
                Some((first, _)) => first.push(alike[0][depth]),
                None => branches.push((vec![alike[0][depth]], rest)),
            }
        }
        let branches = branches.into_iter().map(|(first, rest)| {
            let first = Node::Set(self.sets.intern(&first));
            single_or(Node::Concat, [first].into_iter().chain(rest).collect_vec())
        });
        single_or(Node::Choice, branches.collect_vec())
    }
}

/// The characters that `hir` matches, if each match is one character and has no group among `numbers`.
fn single(hir: &Hir, numbers: &[Option<usize>]) -> Option<Vec<ClassUnicodeRange>> {
    Some(match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => class.ranges().to_vec(),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class()?.ranges().to_vec(),
        HirKind::Literal(literal) => {
            let only: char = std::str::from_utf8(&literal.0).ok()?.parse().ok()?;
            vec![ClassUnicodeRange::new(only, only)]
        }
        HirKind::Capture(group)
            if numbers.get(group.index as usize).is_none_or(Option::is_none) =>
        {
            single(&group.sub, numbers)?
        }
        HirKind::Alternation(parts) => {
            parts.iter().map(|part| single(part, numbers)).collect_some()?.concat()
        }
        _ => return None,
    })
}

fn single_or(join: fn(Vec<Node>) -> Node, parts: Vec<Node>) -> Node {
    match <[Node; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) => join(parts),
    }
}
