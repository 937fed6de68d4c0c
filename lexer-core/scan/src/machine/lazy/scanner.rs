//! Scans of the lazy automaton.
//!
//! Time stays linear as in `memo.rs`. But states do not last here, so the memo holds *positions*:
//! no position of a scan that has failed can reach the end of a rule from that offset. A scan can
//! stop when all of its positions have failed, and one that goes on and fails adds at least one
//! more.

use alloc::{boxed::Box, vec::Vec};

use super::states::{States, UNKNOWN};
use super::witnesses::Witnesses;
use crate::machine::action::Action;
use crate::machine::input::Input;
use crate::machine::memo::{Budget, Lead};
use crate::machine::positions::LazyTables;
use crate::machine::scan::{Accepted, Scan};
use crate::machine::scanner::{KeptScanner, Scanner};
use crate::machine::state_id::StateId;
use crate::machine::tables::{Role, Tables};

/// The scanner of `backend = lazy`. It allocates with its first scan.
pub struct Lazy(Option<Box<Automaton>>);

struct Automaton {
    states: States,
    /// The positions that have failed at `at`.
    failed: Vec<u32>,
    at: usize,
    /// Every recorded scan has ended by this offset. Zero if there is none.
    until: usize,
    budget: Budget,
    /// A copy of `failed` that has moved on to `lead`, which is never before `at`.
    moving: Vec<u32>,
    lead: Lead,
    spare: Vec<u32>,
    witnesses: Witnesses,
}

/// A clone builds its own states, which may be megabytes. It keeps the memo, since a callback may go on with it.
impl Clone for Lazy {
    fn clone(&self) -> Self {
        Self(self.0.as_deref().map(
            |Automaton { states, failed, at, until, budget, moving, lead, witnesses, .. }| {
                Box::new(Automaton {
                    failed: failed.clone(),
                    at: *at,
                    until: *until,
                    budget: *budget,
                    moving: moving.clone(),
                    lead: *lead,
                    witnesses: witnesses.clone(),
                    ..Automaton::over(states.mover.tables)
                })
            },
        ))
    }
}

impl KeptScanner for Lazy {
    const NEW: Self = Self(None);
    const IS_LAZY: bool = true;

    fn is_new(&self) -> bool {
        self.0.is_none()
    }

    /// Takes a match that needs only known moves, and no roll-back.
    #[inline(always)]
    fn find(&self, tables: &Tables, input: Input<'_>, start: usize, entry: u8) -> (usize, Action) {
        let undecided = (start, Action::INTERPRET);
        let Some(Automaton { states, .. }) = self.0.as_deref() else { return undecided };
        let (mut state, mut pos) = (StateId(states.known_entry(entry.into())), start);
        while state.0 != UNKNOWN && pos < input.bytes.len() {
            if let (true, Role::Test(test)) = (tables.has_tests(), states.role(state)) {
                let answer = tables.answer(test, input.briefly(), pos);
                state.0 = answer.map_or(UNKNOWN, |answer| states.known_move(state, answer.into()));
                continue;
            }
            let (class, width) = tables.classes.at(input.bytes, pos);
            let next = states.known_move(state, class);
            if next == StateId::DEAD.0 || next == UNKNOWN {
                return match states.role(state) {
                    // No move is ever worked out from a state that has no successor.
                    Role::Accept { action, last } if last || next != UNKNOWN => (pos, action),
                    _ => undecided,
                };
            }
            pos += width;
            // Where the state stays the same, no step need wait for the one before.
            if next == state.0 {
                let class_at = |pos: usize| tables.classes.of_narrow(*input.bytes.get(pos)?);
                while class_at(pos).is_some_and(|class| states.known_move(state, class) == next) {
                    pos += 1;
                }
            }
            state = StateId(next);
        }
        undecided
    }

    #[inline]
    fn failed_until(&self) -> usize {
        self.0.as_ref().map_or(0, |automaton| automaton.until.max(automaton.witnesses.until()))
    }

    fn extent(&self) -> usize {
        self.0.as_ref().map_or(0, |automaton| automaton.until.max(automaton.witnesses.extent))
    }

    fn remember(&mut self, tables: &Tables, input: Input<'_>, condition: u8, start: usize) {
        let mut scan = Scan::new(condition.into(), start, false);
        if let (Some(()), Some(automaton)) = (self.scan(tables, input, &mut scan), &mut self.0) {
            let entry = automaton.states.entry(scan.entry);
            automaton.witnesses.add(automaton.states.kernel(entry), &scan);
        }
    }

    fn forget_text(&mut self) {
        if let Some(automaton) = &mut self.0 {
            (automaton.at, automaton.until, automaton.budget) = (0, 0, Budget::FULL);
            automaton.witnesses = Witnesses::default();
        }
    }
}

impl Scanner for Lazy {
    fn scan(&mut self, tables: &Tables, input: Input<'_>, scan: &mut Scan) -> Option<()> {
        let automaton = self.0.get_or_insert_with(|| Box::new(Automaton::new(tables)));
        if scan.pos == scan.start {
            scan.state = automaton.states.entry(scan.entry);
            automaton.begin_scan(tables, input, scan.start);
        }
        automaton.walk(tables, input, scan)
    }

    fn record(&mut self, tables: &Tables, input: Input<'_>, scan: &Scan) {
        let from = scan.accepted.map_or(scan.start, |last| last.end);
        if let Some(automaton) = &mut self.0 {
            let is_new = scan.is_long() && scan.pos > automaton.at;
            if is_new && (automaton.until != 0 || !automaton.budget.covers(scan)) {
                automaton.record(tables, input, scan, from);
            }
        }
    }
}

/// Where a scan from `start` fails, if before `horizon`, and the first rule that was still alive.
/// The offset is `None` if a delimiter on the way takes long to decide.
pub fn replay(
    tables: &Tables,
    input: Input<'_>,
    condition: u32,
    (start, horizon): (usize, usize),
) -> (Option<usize>, Option<u32>) {
    let mut automaton = Automaton::new(tables);
    let (mut state, mut pos, mut rule) = (automaton.states.entry(condition), start, None);
    while pos < horizon {
        // Long probes for a delimiter would take quadratic time, in one error or over many.
        let Some(reader) = automaton.settle(tables, input.briefly(), state, pos) else {
            return (None, rule);
        };
        let (next, width) = automaton.pass(tables, input, reader, pos);
        let Some(&first) = automaton.states.kernel(next).first() else { break };
        rule = Some(automaton.states.mover.tables.rules.get(first) >> 1);
        (state, pos) = (next, pos + width);
    }
    (Some(pos), rule)
}

impl Automaton {
    fn new(tables: &Tables) -> Self {
        Self::over(tables.lazy.expect("a lazy scanner goes with lazy tables"))
    }

    fn over(tables: &'static LazyTables) -> Self {
        let states = States::new(tables);
        let (failed, moving, spare, witnesses) = Default::default();
        let (budget, lead) = (Budget::FULL, Lead::new(0));
        Self { states, failed, at: 0, until: 0, budget, moving, lead, spare, witnesses }
    }

    #[inline]
    fn begin_scan(&mut self, tables: &Tables, input: Input<'_>, start: usize) {
        self.witnesses.begin_scan(&mut self.states, tables, input, start);
        if start >= self.until {
            (self.at, self.until) = (0, 0);
        }
    }

    #[inline]
    fn walk(&mut self, tables: &Tables, input: Input<'_>, scan: &mut Scan) -> Option<()> {
        loop {
            if self.until == 0
                && !self.witnesses.are_moving()
                && !scan.is_probe
                && scan.takes(scan.pos)
                && self.run(tables, input, scan)
            {
                return Some(());
            }
            let (from, role) = (scan.pos, self.states.role(scan.state));
            if let Role::Test(test) = role {
                let answer = tables.answer(test, input, from)?;
                scan.state = self.states.step(scan.state, answer.into());
                continue;
            }
            if let (Role::Accept { action, last }, true) = (role, scan.takes(from)) {
                scan.accepted = Some(Accepted { state: scan.state, action, end: from });
                if last || scan.is_probe {
                    return Some(());
                }
            }
            if from == input.bytes.len() {
                return (!input.partial || scan.state == StateId::DEAD).then_some(());
            }
            let (class, width) = tables.classes.at(input.bytes, from);
            scan.state = self.states.step(scan.state, class);
            if scan.state == StateId::DEAD {
                return Some(());
            }
            scan.pos += width;
            if self.witnesses.share(&mut self.states, tables, input, scan) {
                return Some(());
            }
            if self.until != 0
                && self.has_failed(tables, input, from, scan)
                && scan.may_give_up(tables)
            {
                return Some(());
            }
        }
    }

    /// Takes the moves that are known and need no test. True if the scan is then over.
    #[inline(always)]
    fn run(&self, tables: &Tables, input: Input<'_>, scan: &mut Scan) -> bool {
        let (mut state, mut pos, mut accepted) = (scan.state, scan.pos, None);
        let is_over = loop {
            match self.states.role(state) {
                Role::Test(_) => break false,
                _ if pos == input.bytes.len() => break false,
                Role::Accept { action, last } => {
                    accepted = Some((action, pos));
                    if last {
                        break true;
                    }
                }
                Role::Plain => {}
            }
            let (class, width) = tables.classes.at(input.bytes, pos);
            let next = self.states.known_move(state, class);
            if next == UNKNOWN || next == StateId::DEAD.0 {
                break next != UNKNOWN;
            }
            (state, pos) = (StateId(next), pos + width);
        };
        if let Some((action, end)) = accepted {
            scan.accepted = Some(Accepted { state: StateId::DEAD, action, end });
        }
        (scan.state, scan.pos) = (state, pos);
        is_over
    }

    /// The state after the tests at `pos`. `None` if `input` does not decide one of them.
    fn settle(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        mut state: StateId,
        pos: usize,
    ) -> Option<StateId> {
        while let Role::Test(test) = self.states.role(state) {
            state = self.states.step(state, tables.answer(test, input, pos)?.into());
        }
        Some(state)
    }

    /// The state after the tests and the character at `pos`, and that character's width.
    fn pass(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        state: StateId,
        pos: usize,
    ) -> (StateId, usize) {
        let reader = self.settle(tables, input, state, pos).unwrap_or(StateId::DEAD);
        let (class, width) = tables.classes.at(input.bytes, pos);
        (self.states.step(reader, class), width)
    }

    /// Whether `scan`, which has just read the character at `from`, would repeat a failure.
    fn has_failed(&mut self, tables: &Tables, input: Input<'_>, from: usize, scan: &Scan) -> bool {
        debug_assert!(self.lead.at >= self.at);
        if scan.pos < self.lead.at {
            if scan.pos < self.at || self.lead.covers(scan.pos - from) {
                return false;
            }
            self.advance(tables, input, scan.start);
            self.restart_lead();
        }
        let Self { states, moving, lead, spare, .. } = self;
        while lead.at < scan.pos {
            let count = moving.len();
            lead.move_to(lead.at + states.step_all(tables, input, lead.at, moving, spare), count);
        }
        self.states.is_within(scan.state, &self.moving)
    }

    /// Makes the moving copy anew.
    fn restart_lead(&mut self) {
        self.moving.clone_from(&self.failed);
        self.lead = Lead::new(self.at);
    }

    fn advance(&mut self, tables: &Tables, input: Input<'_>, to: usize) {
        let Self { states, failed, at, spare, .. } = self;
        while *at < to {
            *at += states.step_all(tables, input, *at, failed, spare);
        }
    }

    /// The state of the last match, at `from`, may be gone. So the scan is made again.
    fn record(&mut self, tables: &Tables, input: Input<'_>, scan: &Scan, from: usize) {
        let entry = self.states.entry(scan.entry);
        let (state, pos) = self.pass_to(tables, input, (entry, scan.start), self.at.max(from + 1));
        if self.until == 0 {
            self.failed.clear();
            (self.at, self.lead) = (pos, Lead::new(pos));
        }
        self.advance(tables, input, pos);
        self.states.add_kernel(state, &mut self.failed, &mut self.spare);
        self.until = self.until.max(scan.pos);
        if self.lead.at <= pos {
            self.restart_lead();
        } else if self.lead.at <= scan.pos {
            let (state, _) = self.pass_to(tables, input, (state, pos), self.lead.at);
            self.states.add_kernel(state, &mut self.moving, &mut self.spare);
        }
    }

    /// Takes a state at an offset on to the first place between two characters that is not before `to`.
    fn pass_to(
        &mut self,
        tables: &Tables,
        input: Input<'_>,
        (mut state, mut pos): (StateId, usize),
        to: usize,
    ) -> (StateId, usize) {
        while pos < to {
            let (next, width) = self.pass(tables, input, state, pos);
            (state, pos) = (next, pos + width);
        }
        (state, pos)
    }
}
