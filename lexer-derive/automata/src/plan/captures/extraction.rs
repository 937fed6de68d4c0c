//! Capture extraction: how a match is divided into its groups.
//!
//! The whole is known to match. So a part of fixed length gives a *cut* with no look at the text.
//! So does, with one scan, a part that has no byte with which the rest can start; and the same from
//! the right. For `(\w+)=(.*);`, one cut is a byte before the end, a scan finds the first `=`, and
//! a third cut is a byte after that.
//!
//! Such a cut is the only one possible, so the order of choices does not matter. Two kinds of cut
//! do choose: at the last or first of several separators, as in `(.+)/(.+)`, and between two runs
//! that overlap, as in `(\w+?)([0-9]*)`. Where cuts do not reach every group, the runtime runs the
//! pattern's positions over the match.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use super::general::Captures;
use crate::automaton::Automaton;
use crate::lean::{Collect, PushAll};
use crate::pattern::{Groups, Node};
use crate::plan::ByteSet;

/// An offset in the match. The first two are its start and its end.
#[derive(Clone, Copy)]
pub struct Cut(pub usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// One step of the generated code that finds the groups.
pub enum CutStep {
    /// A new cut, so many bytes inward from an old one.
    Fixed { new: Cut, side: Side, from: Cut, length: usize },
    /// A new cut, at the first of `stops` from one side of `within`, less its left and right `margins`.
    Scan { new: Cut, side: Side, within: [Cut; 2], margins: [usize; 2], stops: ByteSet },
    /// The group with this number lies between two cuts.
    Group { number: usize, span: [Cut; 2] },
    /// The steps for an optional part, which are made if its span is not empty.
    Optional { span: [Cut; 2], steps: Vec<CutStep> },
}

/// How a rule's groups are found.
pub enum Extraction {
    Cuts(Vec<CutStep>),
    Positions(Box<Captures>),
}

/// Why a rule's groups cannot be found.
pub enum Unextracted {
    /// It would take too much stack.
    TooLarge,
    /// It would make such a test again for each match, which could take quadratic time.
    LongLookAhead,
}

impl Extraction {
    /// The extraction for `groups`, which the `tail` of an `until` may follow.
    pub fn new(
        groups: &Groups,
        tail: Option<&Node>,
        automaton: &Automaton,
    ) -> Result<Self, Unextracted> {
        let mut steps = Vec::new();
        if tail.is_none()
            && (Cutter { groups, count: 2 })
                .cut(&groups.hir, [Cut(0), Cut(1)], &mut steps)
                .is_some()
        {
            return Ok(Self::Cuts(steps));
        }
        let marked = groups.marked.clone();
        let whole = tail.map_or(marked.clone().without_outer_tests(), |tail| {
            Node::Concat(vec![marked, tail.clone()])
        });
        if automaton.witnesses.has_long_look(&whole) {
            return Err(Unextracted::LongLookAhead);
        }
        let captures = Captures::new(whole, 2 * groups.names.len(), automaton);
        Ok(Self::Positions(Box::new(captures.ok_or(Unextracted::TooLarge)?)))
    }
}

struct Cutter<'g> {
    groups: &'g Groups,
    /// How many cuts have been made.
    count: usize,
}

impl Cutter<'_> {
    /// Adds the steps that find the groups in `hir`, which matches `span`. `None` if cuts cannot.
    fn cut(&mut self, hir: &Hir, span: [Cut; 2], steps: &mut Vec<CutStep>) -> Option<()> {
        match hir.kind() {
            _ if !self.groups.are_in(hir) => Some(()),
            HirKind::Capture(group) => {
                steps.push_all(
                    self.groups.number_of(group).map(|number| CutStep::Group { number, span }),
                );
                self.cut(&group.sub, span, steps)
            }
            HirKind::Repetition(repeat)
                if (repeat.min, repeat.max) == (0, Some(1)) && !may_be_empty(&repeat.sub) =>
            {
                let mut inner = Vec::new();
                self.cut(&repeat.sub, span, &mut inner)?;
                steps.push(CutStep::Optional { span, steps: inner });
                Some(())
            }
            HirKind::Concat(parts) => self.cut_row(parts, span, steps),
            _ => None,
        }
    }

    /// Takes parts off either end, the fixed ones first, until one is left or none has a group.
    fn cut_row(
        &mut self,
        mut parts: &[Hir],
        mut span: [Cut; 2],
        steps: &mut Vec<CutStep>,
    ) -> Option<()> {
        let mut taken = Vec::new();
        while parts.len() > 1 && parts.iter().any(|part| self.groups.are_in(part)) {
            let new = Cut(self.count);
            self.count += 1;
            let ends = [(Side::Left, parts.split_first()?), (Side::Right, parts.split_last()?)];
            let fixed = ends.iter().find_map(|&(side, (part, rest))| {
                let length = part
                    .properties()
                    .minimum_len()
                    .filter(|&n| Some(n) == part.properties().maximum_len())?;
                Some((
                    side,
                    part,
                    rest,
                    CutStep::Fixed { new, side, from: span[side as usize], length },
                ))
            });
            let scan = || {
                let only = |&(side, (part, rest))| Some((side, [0, 0], stops(part, rest, side)?));
                let preferred = || preferred_separator(parts).or_else(|| preferred_run(parts));
                let (side, margins, stops) = ends.iter().find_map(only).or_else(preferred)?;
                let (part, rest) = ends[side as usize].1;
                Some((side, part, rest, CutStep::Scan { new, side, within: span, margins, stops }))
            };
            let (side, part, rest, step) = fixed.or_else(scan)?;
            steps.push(step);
            taken.push((
                side,
                part,
                if side == Side::Left { [span[0], new] } else { [new, span[1]] },
            ));
            (parts, span[side as usize]) = (rest, new);
        }
        // From left to right, so that of several groups of one name the last counts.
        let on = |wanted| {
            taken
                .iter()
                .filter(move |(side, ..)| *side == wanted)
                .map(|&(_, part, span)| (part, span))
        };
        let middle = parts.iter().map(|part| (part, span));
        on(Side::Left)
            .chain(middle)
            .chain(on(Side::Right).rev())
            .try_for_each(|(part, span)| self.cut(part, span, steps))
    }
}

/// Bytes at which a scan from `side` can stop to cut `part` from `rest`: `part` never has them, and
/// they include all with which `rest` can meet it.
fn stops(part: &Hir, rest: &[Hir], side: Side) -> Option<ByteSet> {
    let (meeting, foreign) = (edge_of_row(rest, side), byte_set(part, None).complement());
    let simplest = [meeting, foreign].into_iter().min_by_key(|set| set.ranges().len());
    simplest.filter(|_| meeting.without(foreign).is_empty())
}

/// For two runs around one byte: the side from which the first such byte divides them, and the margins.
/// A greedy first run takes all that it can, and a lazy one leaves that to the second. If the run that
/// takes can take any of the text, only the other's least length holds it back.
fn preferred_separator(parts: &[Hir]) -> Option<(Side, [usize; 2], ByteSet)> {
    let [first, separator, second] = parts else { return None };
    let (first, second) = (run(first)?, run(second)?);
    let (side, taker, giver) =
        if first.greedy { (Side::Right, first, second) } else { (Side::Left, second, first) };
    let takes = symbols(&taker.sub)?;
    let is_taken = |&(low, high): &(u32, u32)| takes.iter().any(|&(l, h)| l <= low && high <= h);
    let takes_all = symbols(&giver.sub)?.iter().chain(&symbols(separator)?).all(is_taken);
    (takes_all && giver.min <= 1 && separator.properties().maximum_len() == Some(1))
        .then(|| (side, margin_at(side, giver.min as usize), byte_set(separator, None)))
}

/// For two runs side by side: the side of the one that takes all it can, the margins, and the bytes
/// that stop it. The other then gives up a part of some text that it has matched, and the rest is a
/// match too, down to its least length. A lazy first run may follow one symbol.
fn preferred_run(parts: &[Hir]) -> Option<(Side, [usize; 2], ByteSet)> {
    let [first, second] = parts else { return None };
    let (lead, first) = match inside(first).kind() {
        HirKind::Concat(row) if row.len() == 2 && symbols(&row[0]).is_some() => (1, &row[1]),
        _ => (0, first),
    };
    let (first, second) = (run(first)?, run(second)?);
    let (side, far, taker, giver) = match first.greedy {
        true if lead == 0 => (Side::Left, Side::Right, first, second),
        true => return None,
        false => (Side::Right, Side::Left, second, first),
    };
    // A margin of one byte keeps a whole symbol only if the scan stops at any longer one.
    let least = lead + giver.min as usize;
    let takes_ascii = symbols(&taker.sub)?.iter().all(|&(_, high)| high < 0x80);
    (takes_ascii && least <= 1 && symbols(&giver.sub).is_some())
        .then(|| (side, margin_at(far, least), byte_set(&taker.sub, None).complement()))
}

fn margin_at(side: Side, margin: usize) -> [usize; 2] {
    if side == Side::Left {
        [margin, 0]
    } else {
        [0, margin]
    }
}

/// `hir`, without the groups around it.
fn inside(hir: &Hir) -> &Hir {
    match hir.kind() {
        HirKind::Capture(group) => inside(&group.sub),
        _ => hir,
    }
}

/// The repeat without an upper bound that is all of `hir`.
fn run(hir: &Hir) -> Option<&Repetition> {
    match inside(hir).kind() {
        HirKind::Repetition(repeat) if repeat.max.is_none() => Some(repeat),
        _ => None,
    }
}

/// The ranges of a class or of one byte. Bytes that are no characters come after all characters.
fn symbols(hir: &Hir) -> Option<Vec<(u32, u32)>> {
    let of_bytes = |low: u8, high: u8| {
        let (low, high, raw) = (u32::from(low), u32::from(high), u32::from(char::MAX));
        let halves = [(low, high.min(0x7F)), (raw + low.max(0x80), raw + high)];
        halves.into_iter().filter(|(low, high)| low <= high)
    };
    Some(match hir.kind() {
        HirKind::Literal(literal) if literal.0.len() == 1 => {
            of_bytes(literal.0[0], literal.0[0]).collect_vec()
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().flat_map(|r| of_bytes(r.start(), r.end())).collect_vec()
        }
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().map(|r| (r.start().into(), r.end().into())).collect_vec()
        }
        _ => return None,
    })
}

fn may_be_empty(hir: &Hir) -> bool {
    hir.properties().minimum_len().is_none_or(|length| length == 0)
}

/// The bytes that a match of `parts` in a row can have at the end on `side`.
fn edge_of_row(parts: &[Hir], side: Side) -> ByteSet {
    let mut all = ByteSet::default();
    for index in 0..parts.len() {
        let part = &parts[if side == Side::Left { index } else { parts.len() - 1 - index }];
        all = all.union(byte_set(part, Some(side)));
        if !may_be_empty(part) {
            break;
        }
    }
    all
}

/// The bytes that a match can have at `edge`, or anywhere.
fn byte_set(hir: &Hir, edge: Option<Side>) -> ByteSet {
    fn at<X>(all: &[X], edge: Option<Side>) -> &[X] {
        match edge {
            None => all,
            Some(Side::Left) => &all[..1],
            Some(Side::Right) => &all[all.len() - 1..],
        }
    }
    match (hir.kind(), edge) {
        (HirKind::Literal(literal), _) => at(&literal.0, edge).iter().copied().collect(),
        (HirKind::Class(Class::Bytes(class)), _) => {
            class.iter().flat_map(|r| r.start()..=r.end()).collect()
        }
        (HirKind::Class(Class::Unicode(class)), _) => {
            let sequences = class.iter().flat_map(|r| Utf8Sequences::new(r.start(), r.end()));
            let ranges = sequences.flat_map(|sequence| at(sequence.as_slice(), edge).to_vec());
            ranges.flat_map(|range| range.start..=range.end).collect()
        }
        (HirKind::Concat(parts), Some(side)) => edge_of_row(parts, side),
        (kind, _) => {
            kind.subs().iter().fold(ByteSet::default(), |all, sub| all.union(byte_set(sub, edge)))
        }
    }
}
