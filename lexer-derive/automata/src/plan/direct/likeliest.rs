//! Which states are direct-coded, where not all can be.
//!
//! The nearest to the start would mostly be the first letters of rare keywords, and leave no room for a comment's loop. So a
//! step counts for more the smaller its share of the bytes on which its state goes on. After `/`, only `*` goes on, and that
//! step counts 1. After `w`, `h` is one of 63 bytes, and counts 6.

use crate::automaton::{Dfa, Role};
use crate::ids::StateId;

/// So many states are direct-coded. It bounds the compiler's work.
pub const MAX_NODES: usize = 400;

/// By state: whether it is among the [`MAX_NODES`] with the least count from one of `entries`. Those that are `free` take no room.
pub fn likeliest(dfa: &Dfa, entries: &[StateId], is_free: &dyn Fn(StateId) -> bool) -> Vec<bool> {
    let mut is_chosen = vec![dfa.state_count() <= MAX_NODES; dfa.state_count()];
    // By count: the states that have been reached with it.
    let (mut queues, mut count, mut room) = (vec![entries.to_vec()], 0, MAX_NODES);
    let mut shares = vec![0usize; dfa.state_count()];
    while room > 0 && count < queues.len() {
        let Some(state) = queues[count].pop() else {
            count += 1;
            continue;
        };
        if is_free(state) || std::mem::replace(&mut is_chosen[state.index()], true) {
            continue;
        }
        room -= 1;
        shares[StateId::DEAD.index()] = 0;
        for &class in &dfa.alphabet.narrow {
            shares[dfa.next(state, class).index()] += 1;
        }
        let live = dfa.alphabet.narrow.len() - shares[StateId::DEAD.index()];
        for &next in dfa.successors(state) {
            let share = std::mem::take(&mut shares[next.index()]);
            let step = match dfa.role(state) {
                Role::Test(_) => 0,
                _ => 1 + (live.max(1) / share.max(1)).ilog2() as usize,
            };
            queues.resize(queues.len().max(count + step + 1), Vec::new());
            queues[count + step].push(next);
        }
    }
    is_chosen
}

#[cfg(test)]
mod tests {
    use crate::fixtures::shortcuts;

    #[test]
    fn a_deep_loop_comes_before_the_letters_of_keywords() {
        let pairs = (0..26 * 26)
            .map(|number| [number / 26, number % 26].map(|letter| char::from(b'a' + letter as u8)));
        let keywords: Vec<String> =
            pairs.map(|[first, second]| format!("{first}{second}{second}{first}")).collect();
        let regexes: Vec<&str> =
            keywords.iter().map(String::as_str).chain(["<!--[^>]*>"]).collect();
        let graph = shortcuts(&regexes).direct.unwrap().graph;
        assert_eq!(graph.nodes.len(), super::MAX_NODES);
        assert!(graph.nodes.iter().any(|node| node.run.len() == 255));
    }
}
