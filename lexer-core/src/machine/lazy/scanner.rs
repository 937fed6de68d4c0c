//! Scans of the lazy automaton.
//!
//! Time stays linear as in `guard`, but states do not last, so it is *positions* that are doomed:
//! no position of a scan that failed can reach the end of a rule from there. A scan can stop when
//! all of its positions are doomed, and one that goes on and fails dooms at least one more.

use alloc::{boxed::Box, vec::Vec};

use super::states::{States, UNKNOWN};
use crate::machine::scanner::{Accepted, KeptScanner, Scan, Scanner};
use crate::machine::tables::{StateId, Tables};
use crate::machine::text::Text;

/// The scanner of `backend = lazy`. It allocates with its first scan, and a clone starts afresh.
pub struct Lazy(Option<Box<Automaton>>);

struct Automaton {
    states: States,
    /// The doomed kernel at `at`.
    doomed: Vec<u32>,
    at: usize,
    /// Every doomed scan has ended by this offset. Zero if there is none.
    until: usize,
    /// A copy of `doomed` that moves with the current scan.
    moving: Vec<u32>,
    spare: Vec<u32>,
}

impl Clone for Lazy {
    fn clone(&self) -> Self {
        Self::NEW
    }
}

impl KeptScanner for Lazy {
    const NEW: Self = Self(None);

    #[inline]
    fn doomed_until(&self) -> usize {
        self.0.as_ref().map_or(0, |automaton| automaton.until)
    }

    fn forget_text(&mut self) {
        self.0.iter_mut().for_each(|automaton| (automaton.at, automaton.until) = (0, 0));
    }
}

impl Scanner for Lazy {
    fn scan(&mut self, tables: &Tables, text: Text<'_>, scan: &mut Scan) -> Option<()> {
        let automaton = self.0.get_or_insert_with(|| Box::new(Automaton::new(tables)));
        if scan.pos == scan.start {
            scan.state = automaton.states.entry(scan.entry);
            automaton.begin_scan(tables, text, scan.start);
        }
        automaton.walk(tables, text, scan)
    }

    fn record(&mut self, tables: &Tables, text: Text<'_>, scan: &Scan) {
        let from = scan.accepted.map_or(scan.start, |last| last.end);
        if let Some(automaton) = &mut self.0 {
            if scan.is_long() && scan.pos > automaton.at {
                automaton.record(tables, text, scan, from);
            }
        }
    }
}

/// Where a scan from `start` fails, if before `horizon`, and the first rule that was still alive.
pub(crate) fn replay(
    tables: &Tables,
    text: Text<'_>,
    condition: u32,
    (start, horizon): (usize, usize),
) -> (usize, Option<u32>) {
    let mut automaton = Automaton::new(tables);
    let (mut state, mut pos, mut rule) = (automaton.states.entry(condition), start, None);
    while pos < horizon {
        let (next, width) = automaton.pass(tables, text, state, pos);
        let Some(&first) = automaton.states.kernel(next).first() else { break };
        rule = Some(automaton.states.mover.tables.rules.get(first) >> 1);
        (state, pos) = (next, pos + width);
    }
    (pos, rule)
}

impl Automaton {
    fn new(tables: &Tables) -> Self {
        let states = States::new(tables.lazy.expect("a lazy scanner goes with lazy tables"));
        let (doomed, moving, spare) = Default::default();
        Self { states, doomed, at: 0, until: 0, moving, spare }
    }

    #[inline]
    fn begin_scan(&mut self, tables: &Tables, text: Text<'_>, start: usize) {
        if start >= self.until {
            (self.at, self.until) = (0, 0);
        } else {
            self.advance(tables, text, start);
            self.moving.clone_from(&self.doomed);
        }
    }

    #[inline]
    fn walk(&mut self, tables: &Tables, text: Text<'_>, scan: &mut Scan) -> Option<()> {
        loop {
            if self.until == 0 && !scan.is_probe && self.run(tables, text, scan) {
                return Some(());
            }
            let (from, role) = (scan.pos, self.states.role(scan.state));
            if role & 3 == 3 {
                let answer = (tables.holds)(tables, role >> 2, text, from)?;
                scan.state = self.states.step(scan.state, answer.into());
                continue;
            }
            if role != 0 {
                scan.accepted = Some(Accepted { state: scan.state, action: role >> 2, end: from });
                if role & 3 == 2 || scan.is_probe {
                    return Some(());
                }
            }
            if from == text.bytes.len() {
                return (!text.partial || scan.state == StateId::DEAD).then_some(());
            }
            let (class, width) = tables.classes.at(text.bytes, from);
            scan.state = self.states.step(scan.state, class);
            if scan.state == StateId::DEAD {
                return Some(());
            }
            scan.pos += width;
            if self.until != 0 && self.dooms(tables, text, from, scan) && scan.may_give_up(tables) {
                return Some(());
            }
        }
    }

    /// Takes the moves that are known and need no test. True if the scan is then over.
    #[inline(always)]
    fn run(&self, tables: &Tables, text: Text<'_>, scan: &mut Scan) -> bool {
        let (mut state, mut pos, mut last) = (scan.state, scan.pos, (0, 0));
        let is_over = loop {
            let role = self.states.role(state);
            if role & 3 == 3 || pos == text.bytes.len() {
                break false;
            }
            last = if role == 0 { last } else { (role, pos) };
            let (class, width) = tables.classes.at(text.bytes, pos);
            let next =
                if role & 3 == 2 { StateId::DEAD.0 } else { self.states.known_move(state, class) };
            if next == UNKNOWN || next == StateId::DEAD.0 {
                break next != UNKNOWN;
            }
            (state, pos) = (StateId(next), pos + width);
        };
        if last.0 != 0 {
            scan.accepted =
                Some(Accepted { state: StateId::DEAD, action: last.0 >> 2, end: last.1 });
        }
        (scan.state, scan.pos) = (state, pos);
        is_over
    }

    /// The state after the tests and the character at `pos`, and that character's width.
    fn pass(
        &mut self,
        tables: &Tables,
        text: Text<'_>,
        mut state: StateId,
        pos: usize,
    ) -> (StateId, usize) {
        while self.states.role(state) & 3 == 3 {
            let answer = (tables.holds)(tables, self.states.role(state) >> 2, text, pos);
            state = answer.map_or(StateId::DEAD, |answer| self.states.step(state, answer.into()));
        }
        let (class, width) = tables.classes.at(text.bytes, pos);
        (self.states.step(state, class), width)
    }

    /// Whether `scan`, which has just read the character at `from`, is doomed.
    fn dooms(&mut self, tables: &Tables, text: Text<'_>, from: usize, scan: &Scan) -> bool {
        if scan.pos > self.at {
            step_all(&mut self.states, tables, text, from, &mut self.moving, &mut self.spare);
        }
        scan.pos >= self.at && self.states.is_within(scan.state, &self.moving)
    }

    fn advance(&mut self, tables: &Tables, text: Text<'_>, to: usize) {
        let Self { states, doomed, at, spare, .. } = self;
        while *at < to {
            *at += step_all(states, tables, text, *at, doomed, spare);
        }
    }

    /// The state of the last match, at `from`, may be gone. So the scan is made again.
    fn record(&mut self, tables: &Tables, text: Text<'_>, scan: &Scan, from: usize) {
        let (mut state, mut pos) = (self.states.entry(scan.entry), scan.start);
        while pos <= from || pos < self.at {
            let (next, width) = self.pass(tables, text, state, pos);
            (state, pos) = (next, pos + width);
        }
        if self.until == 0 {
            self.doomed.clear();
            self.at = pos;
        }
        self.advance(tables, text, pos);
        self.spare.clear();
        self.spare.extend_from_slice(self.states.kernel(state));
        self.moving.clear();
        self.moving.extend(self.states.mover.beyond(&self.doomed, &self.spare));
        self.doomed.append(&mut self.moving);
        self.until = self.until.max(scan.pos);
    }
}

/// Moves `kernel` over the character at `pos`, and gives that character's width.
fn step_all(
    states: &mut States,
    tables: &Tables,
    text: Text<'_>,
    pos: usize,
    kernel: &mut Vec<u32>,
    readers: &mut Vec<u32>,
) -> usize {
    let (class, width) = tables.classes.at(text.bytes, pos);
    // To forget that a position is doomed is always safe.
    let answer = |test| (tables.holds)(tables, test, text, pos).or(Some(false));
    _ = states.mover.close(kernel, answer, readers);
    states.mover.step(readers, class, kernel);
    width
}
