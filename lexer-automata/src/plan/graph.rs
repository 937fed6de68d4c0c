//! The direct-coded states of one mode, in terms of bytes.
//!
//! Where a scan fails, all paths there may have passed no match, or the same one a fixed distance
//! before. Otherwise the last match is *marked* in two locals on the way.

use super::keywords::Keywords;
use super::{Actions, Answers, ByteSet, Selector};
use crate::automaton::{Dfa, Role};
use crate::ids::{ActionId, ClassId, NodeId, StateId, TreeId};
use crate::pattern::{Alphabet, Test};

/// The states nearest the start are direct-coded, up to this many. It bounds the compiler's work.
const MAX_NODES: usize = 400;
/// To a test, this byte stands for any character of several.
const WIDE_BYTE: u8 = 0xFF;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Exact,
    /// No rule matches.
    Failed,
    /// The last match that was marked, if any. The exact path takes it if that lies far back.
    Marked,
    /// A match that ended `back` bytes ago, and that may be a keyword if `hosts`.
    Match {
        action: ActionId,
        back: usize,
        hosts: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Node(NodeId),
    Exit(Exit),
}

/// What a state does with a character of several bytes. Numbers index `Node::targets`.
pub enum Wide {
    /// It fails, or the state's run has taken it.
    None,
    All(usize),
    /// Only a character that starts with one of `leads` can have an arm.
    ByClass {
        leads: ByteSet,
        arms: Vec<(Vec<ClassId>, usize)>,
    },
}

pub enum Step {
    /// Goes to the node's first target if the test fails, and to its second if it holds.
    Test(Test),
    /// Each arm has its bytes and an index into `Node::targets`.
    Read { arms: Vec<(ByteSet, usize)>, wide: Wide },
}

/// What a node leaves in the mark, after its run.
#[derive(Clone, Copy)]
pub enum Mark {
    /// A match ends here. With `EXACT`: one may have ended somewhere in the run.
    Here(ActionId),
    /// One has ended before each character of the run.
    InRun(ActionId),
}

pub struct Node {
    /// Before the run: all text can be skipped in which the first byte is not followed by the second.
    pub pair: Option<(u8, u8)>,
    /// The bytes on which the state loops.
    pub run: ByteSet,
    /// The classes of longer characters on which it loops, unless `run` has them all.
    pub wide_run: Vec<ClassId>,
    /// First bytes in UTF-8 whose every character is in `wide_run`, so that a vector can skip them.
    pub whole_leads: ByteSet,
    pub mark: Option<Mark>,
    pub step: Step,
    pub targets: Vec<Target>,
    /// What to do when nothing more can be read.
    pub otherwise: Exit,
}

pub struct Graph {
    /// The first is the start.
    pub nodes: Vec<Node>,
    /// By node.
    pub(super) states: Vec<StateId>,
}

/// What all paths to a state have last accepted, and how many bytes ago.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LastMatch {
    NotReached,
    Nothing,
    Known(TreeId, usize),
    Varies,
}

struct Builder<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    actions: &'a Actions,
    keywords: &'a Keywords,
    answers: &'a Answers,
    wide_classes: Vec<ClassId>,
    /// By class: the first bytes of its longer characters.
    leads: Vec<ByteSet>,
    /// By node.
    states: Vec<StateId>,
    node_of: Vec<Option<NodeId>>,
    last_match: Vec<LastMatch>,
    /// By state: whether a scan from it can fail, and need the mark, before it matches again.
    needs_mark: Vec<bool>,
}

impl Graph {
    pub fn new(
        dfa: &Dfa,
        entry: StateId,
        alphabet: &Alphabet,
        actions: &Actions,
        keywords: &Keywords,
        answers: &Answers,
    ) -> Self {
        let mut builder = Builder {
            dfa,
            alphabet,
            actions,
            keywords,
            answers,
            needs_mark: vec![false; dfa.state_count()],
            wide_classes: alphabet.wide_classes(),
            leads: leads(alphabet),
            states: Vec::new(),
            node_of: vec![None; dfa.state_count()],
            last_match: vec![LastMatch::NotReached; dfa.state_count()],
        };
        builder.choose_states(entry);
        builder.trace_matches(entry);
        builder.trace_marks();
        let nodes = builder.states.iter().map(|&state| builder.node(state)).collect();
        Self { nodes, states: builder.states }
    }

    pub fn exits(&self) -> impl Iterator<Item = Exit> + '_ {
        let targets = self
            .nodes
            .iter()
            .flat_map(|node| node.targets.iter().copied().chain([Target::Exit(node.otherwise)]));
        targets.filter_map(|target| if let Target::Exit(exit) = target { Some(exit) } else { None })
    }

    /// Drops the start's arms for `bytes`, unless a token can come back to the start.
    pub fn drop_first_bytes(&mut self, bytes: ByteSet) {
        let start = Target::Node(NodeId(0));
        if self.nodes.iter().any(|node| node.targets.contains(&start)) {
            return;
        }
        let Node { run, wide_run, step, .. } = &mut self.nodes[0];
        if let (true, Step::Read { arms, .. }) = (run.is_empty() && wide_run.is_empty(), step) {
            arms.retain(|(first, _)| !first.without(bytes).is_empty());
        }
    }
}

impl Builder<'_> {
    fn choose_states(&mut self, entry: StateId) {
        self.add(entry);
        let mut visited = 0;
        while let Some(&state) = self.states.get(visited) {
            for &next in self.dfa.successors(state) {
                if self.node_of[next.index()].is_none()
                    && !self.is_final(next)
                    && self.states.len() < MAX_NODES
                {
                    self.add(next);
                }
            }
            visited += 1;
        }
    }

    fn add(&mut self, state: StateId) {
        self.node_of[state.index()] = Some(NodeId::new(self.states.len()));
        self.states.push(state);
    }

    fn is_final(&self, state: StateId) -> bool {
        let detours = &self.keywords.detours;
        self.dfa.successors(state).is_empty() && !detours.iter().any(|&(from, _)| from == state)
    }

    fn trace_matches(&mut self, entry: StateId) {
        self.last_match[entry.index()] = LastMatch::Nothing;
        let mut pending = vec![entry];
        while let Some(state) = pending.pop() {
            for &next in self.dfa.successors(state) {
                let by_wide =
                    || self.wide_classes.iter().any(|&class| self.dfa.next(state, class) == next);
                let arriving = match (self.dfa.role(next), self.last_match[state.index()]) {
                    (Role::Accept(tree), _) => LastMatch::Known(tree, 0),
                    (_, LastMatch::Nothing) => LastMatch::Nothing,
                    (_, same) if matches!(self.dfa.role(state), Role::Test(_)) => same,
                    (_, LastMatch::Known(tree, back)) if !by_wide() => {
                        LastMatch::Known(tree, back + 1)
                    }
                    _ => LastMatch::Varies,
                };
                let known = self.last_match[next.index()];
                let merged = if known == LastMatch::NotReached || known == arriving {
                    arriving
                } else {
                    LastMatch::Varies
                };
                self.last_match[next.index()] = merged;
                if merged != known && self.node_of[next.index()].is_some() {
                    pending.push(next);
                }
            }
        }
    }

    fn trace_marks(&mut self) {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &state in self.states.iter().rev() {
                let needs =
                    |next: &StateId| !self.dfa.accepts(*next) && self.needs_mark[next.index()];
                let is_needed = self.last_match[state.index()] == LastMatch::Varies
                    || self.dfa.successors(state).iter().any(needs);
                has_grown |=
                    std::mem::replace(&mut self.needs_mark[state.index()], is_needed) != is_needed;
            }
        }
    }

    /// The bytes on which `state` loops, and by class whether it does so on a wide character. A
    /// state that tests loops on what brings it back by every answer that can be given.
    fn loops(&self, state: StateId) -> (ByteSet, Vec<ClassId>) {
        let itself = Some(self.enter(state));
        let has_tests = matches!(self.dfa.role(state), Role::Test(_));
        let before = if has_tests { self.bytes_into(state) } else { ByteSet::ALL };
        let loops = |byte: u8, class: ClassId| {
            let returns = |reader: StateId| self.target(reader, byte, class) == itself;
            if has_tests {
                self.readers(state, before, byte).into_iter().all(returns)
            } else {
                returns(state)
            }
        };
        let narrow =
            self.narrow().filter(|&(byte, class)| loops(byte, class)).map(|(byte, _)| byte);
        (
            narrow.collect(),
            self.wide_classes.iter().copied().filter(|&class| loops(WIDE_BYTE, class)).collect(),
        )
    }

    /// The mark of `state`. It may take away the wide characters of its run.
    fn mark(&self, state: StateId, run: ByteSet, wide_run: &mut Vec<ClassId>) -> Option<Mark> {
        match self.dfa.role(state) {
            _ if !self.needs_mark[state.index()] => return None,
            Role::Accept(tree) => return Some(Mark::Here(self.actions.of(tree))),
            Role::Plain => return None,
            Role::Test(_) => {}
        }
        let before = self.bytes_into(state);
        let roles = |byte: u8| {
            self.readers(state, before, byte).into_iter().map(|reader| self.dfa.role(reader))
        };
        let narrow: Vec<Role> = run.bytes().flat_map(roles).collect();
        let wide: Vec<Role> = roles(WIDE_BYTE).filter(|_| !wide_run.is_empty()).collect();
        match narrow.first() {
            Some(&first @ Role::Accept(tree)) if narrow.iter().all(|&role| role == first) => {
                wide_run.retain(|_| wide.iter().all(|&role| role == first));
                Some(Mark::InRun(self.actions.of(tree)))
            }
            _ => narrow
                .iter()
                .chain(&wide)
                .any(|&role| role != Role::Plain)
                .then_some(Mark::Here(ActionId::EXACT)),
        }
    }

    /// Those that can come just before `state`.
    fn bytes_into(&self, state: StateId) -> ByteSet {
        let mut bytes = if state == self.states[0] { ByteSet::ALL } else { ByteSet::default() };
        for &from in self.states.iter().filter(|&&from| self.dfa.successors(from).contains(&state))
        {
            let leads = |class: ClassId| self.dfa.next(from, class) == state;
            if matches!(self.dfa.role(from), Role::Test(_))
                || self.wide_classes.iter().any(|&class| leads(class))
            {
                return ByteSet::ALL;
            }
            self.narrow()
                .filter(|&(_, class)| leads(class))
                .for_each(|(byte, _)| bytes.insert(byte));
        }
        bytes
    }

    /// The states that can read `after` from `state`, once its tests are made. One may be dead.
    fn readers(&self, state: StateId, before: ByteSet, after: u8) -> Vec<StateId> {
        let Role::Test(test) = self.dfa.role(state) else { return vec![state] };
        let answer = self.answers.decide(test, before, after);
        let ways = [false, true].into_iter().filter(|&way| answer != Some(!way));
        ways.flat_map(|way| self.readers(self.dfa.row(state)[usize::from(way)], before, after))
            .collect()
    }

    fn exit(&self, state: StateId) -> Exit {
        match self.last_match[state.index()] {
            LastMatch::Known(tree, back) => Exit::Match {
                action: self.actions.of(tree),
                back,
                hosts: self.keywords.hosts.contains(&tree),
            },
            LastMatch::Nothing => Exit::Failed,
            _ => Exit::Marked,
        }
    }

    fn enter(&self, state: StateId) -> Target {
        match self.node_of[state.index()] {
            Some(node) => Target::Node(node),
            None if self.is_final(state) => Target::Exit(self.exit(state)),
            None => Target::Exit(Exit::Exact),
        }
    }

    /// `None` if the state, which reads, fails on `class`. `byte` is the character, or `WIDE_BYTE`.
    fn target(&self, state: StateId, byte: u8, class: ClassId) -> Option<Target> {
        // A keyword's odd letter, such as `ſ`, may share its class with the plain ones.
        if !byte.is_ascii() && self.keywords.detours.binary_search(&(state, class)).is_ok() {
            return Some(Target::Exit(Exit::Exact));
        }
        Some(self.dfa.next(state, class))
            .filter(|&next| next != StateId::DEAD)
            .map(|next| self.enter(next))
    }

    fn node(&self, state: StateId) -> Node {
        let (mut run, mut wide_run) = self.loops(state);
        let mark = self.mark(state, run, &mut wide_run);
        let wide_left: Vec<ClassId> =
            self.wide_classes.iter().copied().filter(|class| !wide_run.contains(class)).collect();
        // In a valid `str`, a run of all non-ASCII characters is a run of all non-ASCII bytes.
        if self.alphabet.utf8 && wide_left.is_empty() {
            run = run.union(ByteSet::NON_ASCII);
            wide_run.clear();
        }
        let otherwise = self.exit(state);
        let (step, targets) = match self.dfa.role(state) {
            Role::Test(test) => {
                let branch = |&next| {
                    if next == StateId::DEAD {
                        Target::Exit(otherwise)
                    } else {
                        self.enter(next)
                    }
                };
                (Step::Test(test), self.dfa.row(state)[..2].iter().map(branch).collect())
            }
            _ => self.read(state, run, &wide_left),
        };
        let whole_leads = self.whole_leads(&wide_run, &wide_left);
        let pair = self
            .pair(state, run)
            .or_else(|| self.delimiter_pair(state, run).filter(|_| mark.is_none()));
        Node { pair, mark, run, wide_run, whole_leads, step, targets, otherwise }
    }

    fn whole_leads(&self, wide_run: &[ClassId], wide_left: &[ClassId]) -> ByteSet {
        if wide_run.is_empty() {
            return ByteSet::default();
        }
        let whole = self.leads_of(wide_run).without(self.leads_of(wide_left));
        Selector::of(whole.union(ByteSet::CONTINUATIONS)).map_or(ByteSet::default(), |_| whole)
    }

    fn leads_of(&self, classes: &[ClassId]) -> ByteSet {
        classes.iter().fold(ByteSet::default(), |all, class| all.union(self.leads[class.index()]))
    }

    fn narrow(&self) -> impl Iterator<Item = (u8, ClassId)> + '_ {
        (0..=255).zip(self.alphabet.narrow.iter().copied())
    }

    fn read(&self, state: StateId, run: ByteSet, wide_left: &[ClassId]) -> (Step, Vec<Target>) {
        let mut arms: Vec<(ByteSet, Target)> = Vec::new();
        for (byte, class) in self.narrow().filter(|&(byte, _)| !run.contains(byte)) {
            if let Some(target) = self.target(state, byte, class) {
                group(&mut arms, target).insert(byte);
            }
        }
        let mut wide_arms: Vec<(Vec<ClassId>, Target)> = Vec::new();
        for &class in wide_left {
            if let Some(target) = self.target(state, WIDE_BYTE, class) {
                group(&mut wide_arms, target).push(class);
            }
        }
        let mut targets = Vec::new();
        let mut number = |target| {
            targets.push(target);
            targets.len() - 1
        };
        let arms = arms.into_iter().map(|(bytes, target)| (bytes, number(target))).collect();
        let wide = match &wide_arms[..] {
            [] => Wide::None,
            [(classes, target)] if classes.len() == wide_left.len() => Wide::All(number(*target)),
            _ => {
                let leads = wide_arms.iter().map(|(classes, _)| self.leads_of(classes));
                let leads = leads.fold(ByteSet::default(), ByteSet::union);
                // More ranges would cost more than they save.
                let leads = if leads.ranges().len() == 1 { leads } else { ByteSet::NON_ASCII };
                let arms = wide_arms.into_iter().map(|(classes, t)| (classes, number(t))).collect();
                Wide::ByClass { leads, arms }
            }
        };
        (Step::Read { arms, wide }, targets)
    }

    /// A run that only one byte ends, where the state after that byte acts as this one does on
    /// all but one byte: the end of a block comment.
    fn pair(&self, state: StateId, run: ByteSet) -> Option<(u8, u8)> {
        let first = run.complement().first().filter(|_| run.len() == 255)?;
        let after = self.dfa.next(state, *self.alphabet.narrow.get(usize::from(first))?);
        let differs = |byte: u8, class: ClassId| {
            self.target(state, byte, class) != self.target(after, byte, class)
        };
        let mut seconds =
            self.narrow().filter(|&(byte, class)| differs(byte, class)).map(|(byte, _)| byte);
        let second = seconds.next()?;
        let plain = [state, after].iter().all(|&state| self.dfa.role(state) == Role::Plain);
        (plain
            && seconds.next().is_none()
            && !self.wide_classes.iter().any(|&class| differs(WIDE_BYTE, class)))
        .then_some((first, second))
    }

    /// The first two bytes of the delimiter, if `state` reads all text up to one.
    fn delimiter_pair(&self, state: StateId, run: ByteSet) -> Option<(u8, u8)> {
        let Role::Test(test) = self.dfa.role(state) else { return None };
        let (first, second) = self.answers.opening(test).filter(|_| run.len() == 255)?;
        let (reader, class) = (self.dfa.row(state)[1], self.alphabet.narrow[usize::from(first)]);
        let reads = !run.contains(first) && !matches!(self.dfa.role(reader), Role::Test(_));
        (reads && self.target(reader, first, class) == Some(self.enter(state)))
            .then_some((first, second))
    }
}

/// By class: the first bytes of its longer characters.
pub fn leads(alphabet: &Alphabet) -> Vec<ByteSet> {
    // Not `char::encode_utf8`, since a range may start or end at a surrogate.
    let lead = |symbol: u32| match symbol {
        ..0x800 => 0xC0 | (symbol >> 6) as u8,
        0x800..0x1_0000 => 0xE0 | (symbol >> 12) as u8,
        _ => 0xF0 | (symbol >> 18) as u8,
    };
    let mut leads = vec![ByteSet::default(); alphabet.class_count];
    for ((low, high), class) in alphabet.ranges().filter(|&((_, high), _)| high >= 0x80) {
        (lead(low.max(0x80))..=lead(high)).for_each(|byte| leads[class.index()].insert(byte));
    }
    leads
}

/// The members that lead to `target`.
pub fn group<M: Default, T: PartialEq>(groups: &mut Vec<(M, T)>, target: T) -> &mut M {
    let index = groups.iter().position(|(_, known)| *known == target).unwrap_or_else(|| {
        groups.push((M::default(), target));
        groups.len() - 1
    });
    &mut groups[index].0
}
