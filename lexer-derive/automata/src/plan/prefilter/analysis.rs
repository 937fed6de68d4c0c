//! Deriving a prefilter from the direct-coded states.
//!
//! A byte may be called a sign or the start of a word only if *every* text that fits is that token. So the states
//! are run on sets of bytes. Take `Name = [a-z]+`, `Text = b"[^"]*"`, `Less = <` and `AtMost = <=`. From any letter, more
//! letters lead to one of two states, and both stop with `Name` on all other bytes but `"`. So each letter starts a word,
//! which `"` may go on from. In the same way `<` is a sign that `=` may go on from.

use super::transitions::{Transition, Transitions};
use crate::format::prefilter::{AFTER_WORD, BLANK, OTHER, STRAY, WORD};
use crate::ids::{ActionId, NodeId};
use crate::lean::{intern, Collect};
use crate::plan::direct::{Exit, Node, Selector, Step, Target, Wide};
use crate::plan::{Actions, ByteSet};

/// A run of this many different bytes is a word's, whose length a branch predictor cannot guess.
pub const MIN_WORD_BYTES: u32 = 20;
/// A token that more ASCII bytes can go on from would too often be found twice.
const MAX_FOLLOWERS: u32 = 16;
/// So many signs that something may go on from are worth a look at the byte after every sign.
const MIN_UNSETTLED_SIGNS: usize = 3;

/// The prefilter of some start conditions.
#[derive(Clone, PartialEq)]
pub struct Prefilter {
    /// Any run of these bytes between tokens is skipped.
    pub blanks: ByteSet,
    /// By first byte: the action of a sign, or an entry of `format::prefilter`.
    pub entries: Vec<u8>,
    /// By first byte: the bytes that may go on from that sign.
    followers: Vec<ByteSet>,
    pub word: Option<Word>,
}

/// The commonest token that is a first byte and a run.
#[derive(Clone, PartialEq)]
pub struct Word {
    pub run: ByteSet,
    pub action: ActionId,
    /// The bytes that may go on from it.
    followers: ByteSet,
    pub has_no_tests: bool,
    pub asks_memo: bool,
}

/// Works a prefilter out from the direct-coded states.
struct Analysis<'g> {
    transitions: &'g Transitions<'g>,
    start: NodeId,
}

impl Prefilter {
    /// The prefilter for the states of `transitions`, from `start`.
    pub fn new(transitions: &Transitions, start: NodeId, actions: &Actions) -> Self {
        let analysis = Analysis { transitions, start };
        let (blanks, strays) = (analysis.blanks(actions), transitions.strays(start));
        let (mut entries, mut followers) = (vec![OTHER; 256], vec![ByteSet::default(); 256]);
        let (starts, word) = analysis.word(blanks).unzip();
        for (first, target) in transitions.first(start) {
            let sign = analysis.sign(target, first);
            // Only an ASCII byte is sure to be a character.
            for (byte, (action, bytes)) in
                first.bytes().filter(u8::is_ascii).zip(sign.iter().cycle())
            {
                (entries[usize::from(byte)], followers[usize::from(byte)]) =
                    (action.0 as u8, *bytes);
            }
        }
        for (bytes, entry) in [(strays, STRAY), (starts.unwrap_or_default(), WORD), (blanks, BLANK)]
        {
            for byte in bytes.bytes().map(usize::from) {
                (entries[byte], followers[byte]) = (entry, ByteSet::default());
            }
        }
        // Every sign pays for the look at the next byte, so a few that need it are left to the states.
        let unsettled = (0..256).filter(|&byte| !followers[byte].is_empty()).collect_vec();
        if unsettled.len() < MIN_UNSETTLED_SIGNS {
            for byte in unsettled {
                (entries[byte], followers[byte]) = (OTHER, ByteSet::default());
            }
        }
        Self { blanks, entries, followers, word }
    }

    /// The prefilter that decides what this one and `other` agree on, if that includes the blanks and the word.
    pub fn shared_with(&self, other: &Self) -> Option<Self> {
        let entries =
            self.entries
                .iter()
                .zip(&other.entries)
                .map(|(&own, &others)| if own == others { own } else { OTHER });
        let followers =
            self.followers.iter().zip(&other.followers).map(|(own, &others)| own.union(others));
        ((self.blanks, &self.word) == (other.blanks, &other.word)).then(|| Self {
            entries: entries.collect_vec(),
            followers: followers.collect_vec(),
            ..self.clone()
        })
    }

    /// The first bytes that never reach the direct-coded states.
    pub fn settled_bytes(&self) -> ByteSet {
        let is_settled = |byte: usize| {
            ![WORD, OTHER].contains(&self.entries[byte]) && self.followers[byte].is_empty()
        };
        (0..=255).filter(|&byte| is_settled(byte.into())).collect()
    }

    /// The number above all actions in `entries`.
    pub fn limit(&self) -> u8 {
        self.entries.iter().filter(|&&entry| entry < STRAY).max().map_or(0, |action| action + 1)
    }

    /// The runtime's `signs` and `followers`. Once the bits have run out, further signs share the last.
    pub fn masks(&self) -> [Vec<u8>; 2] {
        let (mut signs, mut followers, mut known) = (vec![0; 256], vec![0; 256], Vec::new());
        let mut mark = |bytes: ByteSet, bit: u8| {
            bytes.bytes().for_each(|byte| followers[usize::from(byte)] |= bit)
        };
        self.word.iter().for_each(|word| mark(word.followers, AFTER_WORD));
        for (sign, &bytes) in self
            .followers
            .iter()
            .enumerate()
            .filter(|&(sign, bytes)| self.entries[sign] < STRAY && !bytes.is_empty())
        {
            signs[sign] = 2 << intern(&mut known, bytes).min(6);
            mark(bytes, signs[sign]);
        }
        [signs, followers]
    }
}

impl Analysis<'_> {
    /// The *blanks*: bytes that start a plain skip which only more blanks can lengthen, so that any
    /// run of them can be passed over. None if a vector cannot select them.
    fn blanks(&self, actions: &Actions) -> ByteSet {
        let skip = Exit::Match { action: actions.skip, back: 0, may_be_keyword: false };
        let is_blank = |&(first, target): &(ByteSet, Target)| match target {
            Target::Exit(exit) => exit == skip,
            Target::Node(id) => {
                let node = self.transitions.node(id);
                matches!(&node.step, Step::Read { arms, wide: Wide::None } if arms.is_empty())
                    && node.otherwise == skip
                    && node.run.without(first).is_empty()
                    && self.start_takes_wide_run(id)
            }
        };
        let groups = self.transitions.first(self.start).into_iter().filter(is_blank);
        let blanks = groups.fold(ByteSet::default(), |all, (bytes, _)| all.union(bytes));
        if Selector::of(blanks).is_some() {
            blanks
        } else {
            ByteSet::default()
        }
    }

    /// Whether each wide character on which the node `id` loops also leads there from the start.
    /// The prefilter may then leave off before such a character, and the states skip it as a match
    /// of its own.
    fn start_takes_wide_run(&self, id: NodeId) -> bool {
        let takes = |start: &Node, class| match &start.step {
            Step::Test(_) => start.targets.iter().all(|target| matches!(target, Target::Node(_))),
            Step::Read { wide: Wide::ByClass { arms, .. }, .. } => {
                arms.iter().any(|(classes, target)| {
                    start.targets[*target] == Target::Node(id) && classes.contains(class)
                })
            }
            _ => false,
        };
        self.transitions
            .openers(self.start)
            .iter()
            .all(|start| self.transitions.node(id).wide_run.iter().all(|class| takes(start, class)))
    }

    /// The word, with its first bytes. Its run is the one on which the most tokens loop from their first byte on.
    fn word(&self, blanks: ByteSet) -> Option<(ByteSet, Word)> {
        let groups = self.transitions.first(self.start);
        let candidate = |&(first, target): &(ByteSet, Target)| {
            let Target::Node(id) = target else { return None };
            let run = self.transitions.node(id).run;
            (run.len() >= MIN_WORD_BYTES && run.without(blanks) == run).then_some(())?;
            let word = self.word_from(target, first, run)?;
            // Of two runs that start as many tokens, the one with small letters is the likelier.
            Some(((first.without(run.complement()).len(), run.contains(b'e')), word))
        };
        let (_, mut word) = groups.iter().filter_map(candidate).max_by_key(|found| found.0)?;
        let mut starts = ByteSet::default();
        for &(first, target) in &groups {
            let Some(own) =
                self.word_from(target, first, word.run).filter(|own| own.action == word.action)
            else {
                continue;
            };
            starts = starts.union(first);
            word.followers = word.followers.union(own.followers);
            word.has_no_tests &= own.has_no_tests;
            word.asks_memo |= own.asks_memo;
        }
        Some((starts, word))
    }

    /// The word of any of `first`, which have led to `target`, and then any bytes of `run`, if that is one token.
    fn word_from(&self, target: Target, first: ByteSet, run: ByteSet) -> Option<Word> {
        let targets = [vec![target], self.after_run(target, run, run.union(first))?].concat();
        let nodes = targets.iter().filter_map(|target| {
            if let Target::Node(id) = *target {
                Some(self.transitions.node(id))
            } else {
                None
            }
        });
        let (action, followers, _) = self.outcome(&targets, run.union(first), run)?;
        let has_no_tests = nodes.clone().all(|node| matches!(node.step, Step::Read { .. }));
        // A test may hide a node that asks.
        let asks_memo = !has_no_tests || nodes.clone().any(|node| node.asks_memo);
        Some(Word { run, action, followers, has_no_tests, asks_memo })
    }

    /// All that one or more bytes of `run` lead to from `target`, or `None` if some such text fails
    /// or is undecided.
    fn after_run(&self, target: Target, run: ByteSet, before: ByteSet) -> Option<Vec<Target>> {
        let (mut reached, mut pending) = (Vec::new(), vec![target]);
        while let Some(target) = pending.pop() {
            let Target::Node(id) = target else { return None };
            let transitions = self.transitions.from(id, before);
            for byte in run.bytes() {
                let Transition::To(next) = transitions[usize::from(byte)] else { return None };
                if !reached.contains(&next) {
                    reached.push(next);
                    pending.push(next);
                }
            }
        }
        Some(reached)
    }

    /// The action of the bytes `first`, which have led to `target`, and what may go on from them, if they are mostly a token alone.
    fn sign(&self, target: Target, first: ByteSet) -> Option<(ActionId, ByteSet)> {
        let (action, followers, may_be_keyword) =
            self.outcome(&[target], first, ByteSet::default())?;
        if let Target::Node(id) = target {
            let node = self.transitions.node(id);
            // A test may answer alike before all bytes, and otherwise at the end of the input. Only a sign that has
            // followers is left to the states there.
            let misses_end = matches!(node.step, Step::Test(_)) && followers.is_empty();
            (node.run.is_empty() && !misses_end).then_some(())?;
        }
        (action.0 < STRAY.into() && !may_be_keyword).then_some((action, followers))
    }

    /// For a text that has led to any of `targets` and ends in one of `last`: the match that it is before most bytes, the
    /// other bytes, and whether it may be a keyword. The bytes of `run` do not come next.
    fn outcome(
        &self,
        targets: &[Target],
        last: ByteSet,
        run: ByteSet,
    ) -> Option<(ActionId, ByteSet, bool)> {
        let rows =
            targets.iter().map(|&target| self.transitions.at_target(target, last)).collect_vec();
        let stop = |step: Transition| match step {
            Transition::Stop(Exit::Match { action, back: 0, may_be_keyword }) => {
                Some((action, may_be_keyword))
            }
            _ => None,
        };
        let common = |byte: u8| {
            rows.iter()
                .map(|row| stop(row[usize::from(byte)]))
                .reduce(|all, one| all.filter(|_| all == one))?
        };
        let usual = (1..=255).filter(|&byte| !run.contains(byte)).find_map(common)?;
        let followers: ByteSet =
            (0..=255).filter(|&byte| !run.contains(byte) && common(byte) != Some(usual)).collect();
        (followers.without(ByteSet::NON_ASCII).len() <= MAX_FOLLOWERS)
            .then_some((usual.0, followers, usual.1))
    }
}
