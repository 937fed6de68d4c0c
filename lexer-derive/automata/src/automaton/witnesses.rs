//! What reads without bound and then leaves that text to be read again. The runtime keeps that linear with
//! *witnesses*, one for each state on such a loop. What they cannot serve is refused here.

use super::forest::Tested;
use super::{closure, rollback, Dfa, Forest, Positions, Role, Split, Subsets, Tree};
use crate::fault::{Fault, Site};
use crate::format::MAX_DELIMITER_LOOPS;
use crate::ids::{EntryId, StateId};
use crate::lean::{Collect, PushAll};
use crate::pattern::{Direction, Node, Test, Use};

const BEHIND: &str = "a context or a look-behind here can read back without bound, which could take quadratic time; bound its \
                      repeats, as in ` {0,8}`, or use `after(..)` for a token";
const INNER: &str = "a look-ahead of unbounded length stands here in a context, a closer or another look-around, which \
                     could take quadratic time; bound its repeats, as in ` {0,8}`";
const INTRICATE: &str = "the repeats here are too intricate to search for in linear time; shorten what they repeat, or \
                         bound them, as in ` {0,8}`";
const OVERSHOOT: &str = "once this closer has matched, the search for a preferred match can read on over later openers, which \
                         could take quadratic time; bound its repeats, as in `[^)]{0,80}`";

const OVERTAKEN: &str = "this rule's pattern can go on into a lazy repeat after it has matched, so that finding its end before this \
                         context could take quadratic time; give each alternative a rule of its own, or bound the context's repeats";

/// What a grammar needs of witnesses.
#[derive(Default)]
pub struct Witnesses {
    /// The delimiters and the look-aheads that can read without bound before they are decided.
    pub long_delimiters: Vec<EntryId>,
    /// The long delimiters that are look-arounds in a pattern.
    long_looks: Vec<EntryId>,
    /// The states on all loops concerned.
    pub count: usize,
}

/// By state: whether a scan from it can still match a rule that `rereads`.
pub fn rereading_states(forest: &Forest, dfa: &Dfa) -> Vec<bool> {
    let rereads =
        |&state: &StateId| matches!(dfa.role(state), Role::Accept(tree) if forest[tree].rereads);
    match dfa.live_states().filter(rereads).collect_vec() {
        none if none.is_empty() => vec![false; dfa.state_count()],
        ends => closure(&dfa.predecessors(), ends),
    }
}

/// The number of states that lie on a loop and are `wanted`. The count stops once it is over the limit.
fn loops(dfa: &Dfa, wanted: &dyn Fn(usize) -> bool) -> usize {
    let is_on_loop = |&state: &StateId| {
        wanted(state.index()) && dfa.reachable(dfa.successors(state).iter().copied())[state.index()]
    };
    dfa.live_states().filter(is_on_loop).take(MAX_DELIMITER_LOOPS + 1).count()
}

/// Whether a scan for a head, from `entry`, can be in a lazy repeat after a match. The end of the context would stop that
/// way in the rule's own scan, and nothing does here. So this scan could find a head beyond the rule's match, and only a
/// scan without witnesses can be stopped at that end.
fn yields_after_match(
    positions: &Positions,
    Subsets { dfa, positions: sets, .. }: &Subsets,
    entry: EntryId,
) -> bool {
    let reached = dfa.reachable([dfa.entries[entry.index()]]);
    let later = dfa
        .reachable(dfa.live_states().filter(|&state| reached[state.index()] && dfa.accepts(state)));
    let yields = |state: StateId| sets[state.index()].iter().any(|at| positions[*at].yields);
    dfa.live_states().any(|state| later[state.index()] && yields(state))
}

impl Witnesses {
    /// Whether `node` has a look-ahead that can read without bound.
    pub fn has_long_look(&self, node: &Node) -> bool {
        let is_long = |test: &Test| matches!(test, Test::Context { entry, .. } if self.long_looks.contains(entry));
        !self.long_looks.is_empty() && node.tests().iter().any(is_long)
    }

    /// `dfa` is the minimal automaton of `subsets`.
    pub fn new(
        forest: &Forest,
        positions: &Positions,
        subsets: &Subsets,
        dfa: &Dfa,
    ) -> Result<Self, Vec<Fault>> {
        let alphabet = &positions.alphabet;
        let (mut all, mut faults) = (Self::default(), Vec::new());
        let mut refuse = |site: Site, message: &str| {
            faults.push_all(
                faults
                    .iter()
                    .all(|known: &Fault| known.site != site)
                    .then(|| Fault::new(site, message)),
            );
        };
        let fails_late =
            if forest.tested.is_empty() { Vec::new() } else { rollback::can_fail_late(dfa) };
        let reached = |entry: EntryId| dfa.reachable([dfa.entries[entry.index()]]);
        let mut counts = Vec::new();
        for &Tested { entry, site, used_as, direction } in &forest.tested {
            let is_long = fails_late[dfa.entries[entry.index()].index()];
            match (used_as, direction) {
                (_, Direction::Behind) if is_long => refuse(site, BEHIND),
                (Use::LookAround, _) if !is_long => {}
                _ => {
                    all.long_looks.push_all((used_as == Use::LookAround).then_some(entry));
                    // The end of a closer is also scanned for its length, which may fail late after a match.
                    let (reached, is_scanned) = (reached(entry), matches!(site, Site::Closer(_)));
                    counts.push_all(
                        (is_long || is_scanned).then(|| {
                            (site, loops(dfa, &|state| reached[state] && fails_late[state]))
                        }),
                    );
                    all.long_delimiters.push_all(is_long.then_some(entry));
                }
            }
        }
        // A witness is moved by walking its automaton, which must not need the witnesses itself.
        let is_inner = |tree: &&Tree| {
            !matches!(tree.site, Site::Pattern(_))
                || forest.tested.iter().any(|tested| std::ptr::eq(*tree, forest.part(tested.entry)))
        };
        for tree in
            forest.trees.iter().filter(|tree| all.has_long_look(&tree.node)).filter(is_inner)
        {
            refuse(tree.site, INNER);
        }
        for (rule, tree) in forest.trees.iter().enumerate().filter(|(_, tree)| tree.rereads) {
            let site =
                if forest.splits[rule] == Split::None { tree.site } else { Site::FollowedBy(rule) };
            if let Split::Search(entry) = forest.splits[rule] {
                let reached = reached(entry);
                counts.push((site, loops(dfa, &|state| reached[state])));
                if yields_after_match(positions, subsets, entry) {
                    refuse(site, OVERTAKEN);
                }
            }
            if forest.trees[..rule].iter().all(|earlier| !earlier.rereads) {
                let states = rereading_states(forest, dfa);
                counts.push((site, loops(dfa, &|state| states[state]).max(1)));
            }
        }
        for (site, count) in counts {
            all.count += count;
            if count > MAX_DELIMITER_LOOPS {
                refuse(site, INTRICATE);
            }
        }
        // The search for a closer depends on the opener's text, so it has no witnesses.
        let closers = || {
            forest
                .closers
                .iter()
                .enumerate()
                .filter_map(|(rule, closer)| Some((rule, closer.as_ref()?)))
        };
        let openers =
            closers().flat_map(|(rule, _)| forest.trees[rule].node.first_sets()).collect_vec();
        for (rule, closer) in closers() {
            let reached = reached(closer.search);
            let later = dfa.reachable(
                dfa.live_states().filter(|&state| reached[state.index()] && dfa.accepts(state)),
            );
            let passes_opener = |state: StateId| {
                let mut classes = openers.iter().flat_map(|&set| alphabet.classes_in(set));
                !matches!(dfa.role(state), Role::Test(_))
                    && classes.any(|&class| fails_late[dfa.next(state, class).index()])
            };
            if loops(dfa, &|state| {
                later[state] && fails_late[state] && passes_opener(StateId::new(state))
            }) > 0
            {
                refuse(Site::Closer(rule), OVERSHOOT);
            }
        }
        if faults.is_empty() {
            Ok(all)
        } else {
            Err(faults)
        }
    }
}
