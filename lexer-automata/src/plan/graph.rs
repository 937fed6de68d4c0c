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

pub struct Node {
    /// Before the run: all text can be skipped in which the first byte is not followed by the second.
    pub pair: Option<(u8, u8)>,
    /// The bytes on which the state loops.
    pub run: ByteSet,
    /// The classes of longer characters on which it loops, unless `run` has them all.
    pub wide_run: Vec<ClassId>,
    /// First bytes in UTF-8 whose every character is in `wide_run`, so that a vector can skip them.
    pub whole_leads: ByteSet,
    /// After the run: the action to mark. It is `EXACT` if the run may have passed a match.
    pub mark: Option<ActionId>,
    pub step: Step,
    pub targets: Vec<Target>,
    /// What to do when nothing more can be read.
    pub otherwise: Exit,
}

pub struct Graph {
    /// The first is the start.
    pub nodes: Vec<Node>,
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
        Self { nodes: builder.states.iter().map(|&state| builder.node(state)).collect() }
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

    fn mark(&self, state: StateId, run: ByteSet, has_wide_run: bool) -> Option<ActionId> {
        match self.dfa.role(state) {
            _ if !self.needs_mark[state.index()] => None,
            Role::Accept(tree) => Some(self.actions.of(tree)),
            Role::Test(_) if has_wide_run || !run.is_empty() => {
                let (before, after) =
                    (self.bytes_into(state), run.bytes().chain(has_wide_run.then_some(0xFF)));
                after
                    .into_iter()
                    .any(|byte| self.may_accept(state, before, byte))
                    .then_some(ActionId::EXACT)
            }
            _ => None,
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

    fn may_accept(&self, state: StateId, before: ByteSet, after: u8) -> bool {
        let Role::Test(test) = self.dfa.role(state) else { return self.dfa.accepts(state) };
        let answer = self.answers.decide(test, before, after);
        let may = |way: bool| {
            answer != Some(!way)
                && self.may_accept(self.dfa.row(state)[usize::from(way)], before, after)
        };
        may(false) || may(true)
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

    /// `None` if the state, which reads, fails on `class`.
    fn target(&self, state: StateId, class: ClassId) -> Option<Target> {
        if self.keywords.detours.binary_search(&(state, class)).is_ok() {
            return Some(Target::Exit(Exit::Exact));
        }
        Some(self.dfa.next(state, class))
            .filter(|&next| next != StateId::DEAD)
            .map(|next| self.enter(next))
    }

    fn node(&self, state: StateId) -> Node {
        // A state that tests loops on the classes which bring it back whatever the answers are.
        let mut readers = Vec::new();
        self.dfa.settle(state, &mut readers);
        let itself = Some(self.enter(state));
        let loops: Vec<bool> = (0..self.dfa.class_count)
            .map(|class| {
                readers.iter().all(|&reader| self.target(reader, ClassId::new(class)) == itself)
            })
            .collect();
        let mut run: ByteSet =
            self.narrow().filter(|(_, class)| loops[class.index()]).map(|(byte, _)| byte).collect();
        let (mut wide_run, wide_left): (Vec<ClassId>, Vec<ClassId>) =
            self.wide_classes.iter().partition(|class| loops[class.index()]);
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
        let (pair, mark) = (self.pair(state, run), self.mark(state, run, !wide_run.is_empty()));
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
        let by_class: Vec<_> =
            (0..self.dfa.class_count).map(|c| self.target(state, ClassId::new(c))).collect();
        let mut arms: Vec<(ByteSet, Target)> = Vec::new();
        for (byte, class) in self.narrow().filter(|&(byte, _)| !run.contains(byte)) {
            if let Some(target) = by_class[class.index()] {
                group(&mut arms, target).insert(byte);
            }
        }
        let mut wide_arms: Vec<(Vec<ClassId>, Target)> = Vec::new();
        for &class in wide_left {
            if let Some(target) = by_class[class.index()] {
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
        let differs = |class: ClassId| self.target(state, class) != self.target(after, class);
        let mut seconds = self.narrow().filter(|&(_, class)| differs(class)).map(|(byte, _)| byte);
        let second = seconds.next()?;
        let plain = [state, after].iter().all(|&state| self.dfa.role(state) == Role::Plain);
        (plain
            && seconds.next().is_none()
            && !self.wide_classes.iter().any(|&class| differs(class)))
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
