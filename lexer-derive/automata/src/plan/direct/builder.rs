//! From the automaton of all start conditions, which reads classes, to direct-coded states, which
//! read bytes.
//!
//! The hard part is the roll-back. Where a scan fails, all paths there may have passed no match, or
//! the same one a fixed distance before; the way out is then a constant. With the rules `.` and
//! `...`, the state after two dots gives `.` from one byte back. With `[0-9]+` and `[0-9]+ *%`, the
//! blanks vary in length. Only then is the last match *marked* in two locals on the way.

use super::answers::{Answers, WIDE_BYTE};
use super::graph::Graph;
use super::likeliest::likeliest;
use super::node::{Exit, Mark, Node, Pair, Step, Target, Wide};
use super::selector::Selector;
use crate::automaton::{Dfa, Role};
use crate::ids::{ActionId, ClassId, NodeId, StateId, TreeId};
use crate::lean::Collect;
use crate::pattern::Alphabet;
use crate::plan::byte_set::leads;
use crate::plan::keywords::Keywords;
use crate::plan::{Actions, ByteSet};

/// What all paths to a state have last accepted, and how many bytes ago.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LastMatch {
    /// No path has been traced to the state yet.
    NotReached,
    Nothing,
    Known(TreeId, usize),
    /// The paths disagree, so the mark is needed.
    Varies,
}

struct Builder<'a> {
    dfa: &'a Dfa,
    alphabet: &'a Alphabet,
    actions: &'a Actions,
    keywords: &'a Keywords,
    /// By start condition: its start state.
    entries: &'a [StateId],
    answers: &'a Answers,
    /// The classes that have a wide character.
    wide_classes: Vec<ClassId>,
    /// By class: the first bytes of its wide characters.
    leads: Vec<ByteSet>,
    /// By node: its state in the automaton.
    states: Vec<StateId>,
    /// By state: its node, if it is direct-coded.
    node_of: Vec<Option<NodeId>>,
    /// By state: what a scan has last accepted when it gets there.
    last_match: Vec<LastMatch>,
    /// By state: whether a scan from it can fail, and need the mark, before it matches again.
    needs_mark: Vec<bool>,
}

impl Graph {
    /// The likeliest states of `dfa` from the start states of the conditions, which have these `keywords`.
    pub fn new(
        dfa: &Dfa,
        alphabet: &Alphabet,
        actions: &Actions,
        keywords: &[Keywords],
        answers: &Answers,
    ) -> Self {
        let (entries, keywords) = (&dfa.entries[..keywords.len()], &Keywords::joined(keywords));
        let mut builder = Builder {
            dfa,
            alphabet,
            actions,
            keywords,
            entries,
            answers,
            needs_mark: vec![false; dfa.state_count()],
            wide_classes: alphabet.wide_classes(),
            leads: leads(alphabet),
            states: Vec::new(),
            node_of: vec![None; dfa.state_count()],
            last_match: vec![LastMatch::NotReached; dfa.state_count()],
        };
        // The dead state stands for the node that chooses among several starts.
        let has_choice = entries.iter().any(|&entry| entry != entries[0]);
        builder.states.extend(has_choice.then_some(StateId::DEAD));
        builder.choose_states();
        builder.trace_matches();
        builder.trace_marks();
        let starts =
            entries.iter().filter_map(|entry| builder.node_of[entry.index()]).collect_vec();
        let nodes = builder.states[has_choice.into()..].iter().map(|&state| builder.node(state));
        let nodes =
            has_choice.then(|| Node::choosing(&starts)).into_iter().chain(nodes).collect_vec();
        Self { nodes, starts, states: builder.states }
    }
}

impl Builder<'_> {
    /// Numbers the states to code directly, breadth first from the starts.
    fn choose_states(&mut self) {
        let is_chosen = likeliest(self.dfa, self.entries, &|state| self.is_final(state));
        for &entry in self.entries {
            if self.node_of[entry.index()].is_none() {
                self.add(entry);
            }
        }
        let mut visited = 0;
        while let Some(&state) = self.states.get(visited) {
            for &next in self.dfa.successors(state) {
                if self.node_of[next.index()].is_none()
                    && !self.is_final(next)
                    && is_chosen[next.index()]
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

    /// Whether `state` reads nothing more, and so needs no node: a step to it is a way out.
    fn is_final(&self, state: StateId) -> bool {
        let detours = &self.keywords.detours;
        self.dfa.successors(state).is_empty() && !detours.iter().any(|&(from, _)| from == state)
    }

    /// Fills `last_match`, by carrying it along the transitions until nothing changes.
    fn trace_matches(&mut self) {
        for &entry in self.entries {
            self.last_match[entry.index()] = match self.dfa.role(entry) {
                Role::Accept(tree) => LastMatch::Known(tree, 0),
                _ => LastMatch::Nothing,
            };
        }
        let mut pending = self.entries.to_vec();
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

    /// Fills `needs_mark`, by carrying it back along the transitions until nothing changes.
    fn trace_marks(&mut self) {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &state in self.states.iter().rev() {
                // A state from which nothing matches has no node, and its way out needs the mark too.
                let is_dead_end = |next: StateId| {
                    self.is_final(next) && self.last_match[next.index()] == LastMatch::Varies
                };
                let needs = |&next: &StateId| {
                    !self.dfa.accepts(next) && (self.needs_mark[next.index()] || is_dead_end(next))
                };
                let is_needed = self.last_match[state.index()] == LastMatch::Varies
                    || self.dfa.successors(state).iter().any(needs);
                has_grown |=
                    std::mem::replace(&mut self.needs_mark[state.index()], is_needed) != is_needed;
            }
        }
    }

    /// The bytes on which `state` loops, and the classes of wide characters on which it does. A
    /// state that tests loops on what brings it back by every answer that can be given.
    fn loops(&self, state: StateId) -> (ByteSet, Vec<ClassId>) {
        let itself = Some(self.enter(state));
        let has_tests = matches!(self.dfa.role(state), Role::Test(_));
        let before = if has_tests { self.bytes_into(state) } else { ByteSet::ALL };
        let loops = |byte: u8, class: ClassId| {
            let returns = |reader: StateId| self.target(reader, byte, class) == itself;
            if has_tests {
                self.answers.readers(self.dfa, state, before, byte).into_iter().all(returns)
            } else {
                returns(state)
            }
        };
        let narrow =
            self.alphabet.bytes().filter(|&(byte, class)| loops(byte, class)).map(|(byte, _)| byte);
        (
            narrow.collect(),
            self.wide_classes
                .iter()
                .copied()
                .filter(|&class| loops(WIDE_BYTE, class))
                .collect_vec(),
        )
    }

    /// The mark that `state` leaves. Where one mark cannot serve the wide characters of its run
    /// too, those are taken out of `wide_run`.
    fn mark(&self, state: StateId, run: ByteSet, wide_run: &mut Vec<ClassId>) -> Option<Mark> {
        match self.dfa.role(state) {
            _ if !self.needs_mark[state.index()] => return None,
            Role::Accept(tree) => return Some(Mark::Here(self.actions.of(tree))),
            Role::Plain => return None,
            Role::Test(_) => {}
        }
        let before = self.bytes_into(state);
        let roles = |byte: u8| {
            self.answers
                .readers(self.dfa, state, before, byte)
                .into_iter()
                .map(|reader| self.dfa.role(reader))
        };
        let narrow = run.bytes().flat_map(roles).collect_vec();
        let wide = roles(WIDE_BYTE).filter(|_| !wide_run.is_empty()).collect_vec();
        match narrow.first() {
            Some(&first @ Role::Accept(tree)) if narrow.iter().all(|&role| role == first) => {
                wide_run.retain(|_| wide.iter().all(|&role| role == first));
                Some(Mark::InRun(self.actions.of(tree)))
            }
            _ => narrow
                .iter()
                .chain(&wide)
                .any(|&role| role != Role::Plain)
                .then_some(Mark::Here(ActionId::INTERPRET)),
        }
    }

    /// The bytes that can come just before `state`.
    fn bytes_into(&self, state: StateId) -> ByteSet {
        let mut bytes =
            if self.entries.contains(&state) { ByteSet::ALL } else { ByteSet::default() };
        for &from in self.states.iter().filter(|&&from| self.dfa.successors(from).contains(&state))
        {
            let leads = |class: ClassId| self.dfa.next(from, class) == state;
            if matches!(self.dfa.role(from), Role::Test(_))
                || self.wide_classes.iter().any(|&class| leads(class))
            {
                return ByteSet::ALL;
            }
            for (byte, _) in self.alphabet.bytes().filter(|&(_, class)| leads(class)) {
                bytes.insert(byte);
            }
        }
        bytes
    }

    /// The way out where a scan fails in `state`.
    fn exit(&self, state: StateId) -> Exit {
        match self.last_match[state.index()] {
            LastMatch::Known(tree, back) => Exit::Match {
                action: self.actions.of(tree),
                back,
                may_be_keyword: self.keywords.word_rules.contains(&tree),
            },
            LastMatch::Nothing => Exit::Failed,
            _ => Exit::Marked,
        }
    }

    /// Where a step to `state` leads.
    fn enter(&self, state: StateId) -> Target {
        match self.node_of[state.index()] {
            Some(node) => Target::Node(node),
            None if self.is_final(state) => Target::Exit(self.exit(state)),
            None => Target::Exit(Exit::Interpret),
        }
    }

    /// Where `state`, which reads, goes on `class`, or `None` if it fails. `byte` is the character,
    /// or `WIDE_BYTE`.
    fn target(&self, state: StateId, byte: u8, class: ClassId) -> Option<Target> {
        // A keyword's odd letter, such as `ſ`, may share its class with the plain ones.
        if !byte.is_ascii() && self.keywords.detours.binary_search(&(state, class)).is_ok() {
            return Some(Target::Exit(Exit::Interpret));
        }
        Some(self.dfa.next(state, class))
            .filter(|&next| next != StateId::DEAD)
            .map(|next| self.enter(next))
    }

    fn node(&self, state: StateId) -> Node {
        let (mut run, mut wide_run) = self.loops(state);
        let mark = self.mark(state, run, &mut wide_run);
        let wide_left = self
            .wide_classes
            .iter()
            .copied()
            .filter(|class| !wide_run.contains(class))
            .collect_vec();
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
                (Step::Test(test), self.dfa.row(state)[..2].iter().map(branch).collect_vec())
            }
            _ => self.read(state, run, &wide_left),
        };
        let whole_leads = self.whole_leads(&wide_run, &wide_left);
        let pair = self.pair(state, run).or_else(|| self.delimiter_pair(state, mark));
        Node {
            asks_memo: false,
            pair,
            bounded_run: None,
            mark,
            run,
            wide_run,
            whole_leads,
            step,
            targets,
            otherwise,
        }
    }

    /// The first bytes all of whose characters are in `wide_run`, if a vector can select them.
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

    /// The step of a state that reads, and its targets. `wide_left` has the wide classes that are
    /// not in its run.
    fn read(&self, state: StateId, run: ByteSet, wide_left: &[ClassId]) -> (Step, Vec<Target>) {
        let mut arms: Vec<(ByteSet, Target)> = Vec::new();
        for (byte, class) in self.alphabet.bytes().filter(|&(byte, _)| !run.contains(byte)) {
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
        let arms = arms.into_iter().map(|(bytes, target)| (bytes, number(target))).collect_vec();
        let wide = match &wide_arms[..] {
            [] => Wide::None,
            [(classes, target)] if classes.len() == wide_left.len() => Wide::All(number(*target)),
            _ => {
                let leads = wide_arms.iter().map(|(classes, _)| self.leads_of(classes));
                let leads = leads.fold(ByteSet::default(), ByteSet::union);
                // More ranges would cost more than they save.
                let leads = if leads.ranges().len() == 1 { leads } else { ByteSet::NON_ASCII };
                let arms =
                    wide_arms.into_iter().map(|(classes, t)| (classes, number(t))).collect_vec();
                Wide::ByClass { leads, arms }
            }
        };
        (Step::Read { arms, wide }, targets)
    }

    /// The pair that ends a block comment, unless a keyword's detour starts inside it.
    fn pair(&self, state: StateId, run: ByteSet) -> Option<Pair> {
        let pair = closing_pair(self.dfa, self.alphabet, state, run)?;
        let after = self.dfa.next(state, self.alphabet.narrow[usize::from(pair[0])]);
        let has_detour =
            self.keywords.detours.iter().any(|(from, _)| [state, after].contains(from));
        let [first, second] = pair.map(|byte| ByteSet::from_iter([byte]));
        (!has_detour).then_some(Pair { first, second, padding: ByteSet::default() })
    }

    /// The first two bytes of the delimiter, if `state` reads all text up to one.
    fn delimiter_pair(&self, state: StateId, mark: Option<Mark>) -> Option<Pair> {
        let Role::Test(test) = self.dfa.role(state) else { return None };
        let (opening, reader) = (self.answers.opening(test)?, self.dfa.row(state)[1]);
        let keeps_mark = match (self.dfa.role(reader), mark) {
            (Role::Test(_), _) => return None,
            (Role::Accept(tree), Some(mark)) => mark == Mark::InRun(self.actions.of(tree)),
            (Role::Accept(_), None) => !self.needs_mark[state.index()],
            (Role::Plain, _) => mark.is_none(),
        };
        let wide = self.wide_classes.iter().map(|&class| (WIDE_BYTE, class));
        let loops = |(byte, class)| self.target(reader, byte, class) == Some(self.enter(state));
        (keeps_mark && self.alphabet.bytes().chain(wide).all(loops)).then_some(opening)
    }
}

/// The two bytes that end a block comment, if `state` is inside one: only one byte ends its `run`, and
/// the state after that byte acts as this one does on all but one byte.
pub fn closing_pair(
    dfa: &Dfa,
    alphabet: &Alphabet,
    state: StateId,
    run: ByteSet,
) -> Option<[u8; 2]> {
    let first = run.complement().first().filter(|_| run.len() == 255)?;
    let after = dfa.next(state, *alphabet.narrow.get(usize::from(first))?);
    let differs = |class: ClassId| dfa.next(state, class) != dfa.next(after, class);
    let mut seconds = alphabet.bytes().filter(|&(_, class)| differs(class));
    let (second, _) = seconds.next()?;
    let is_alike = dfa.role(state) == dfa.role(after) && !matches!(dfa.role(state), Role::Test(_));
    (is_alike && seconds.next().is_none() && !alphabet.wide_classes().into_iter().any(differs))
        .then_some([first, second])
}

/// The members of the group that leads to `target`. The group is added if it is new.
pub fn group<M: Default, T: PartialEq>(groups: &mut Vec<(M, T)>, target: T) -> &mut M {
    let index = groups.iter().position(|(_, known)| *known == target).unwrap_or_else(|| {
        groups.push((M::default(), target));
        groups.len() - 1
    });
    &mut groups[index].0
}
