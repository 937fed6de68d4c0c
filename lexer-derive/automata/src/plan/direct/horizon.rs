//! Large counted repeats as loops, for scans that stop at the *horizon*.
//!
//! `[^\n]{1,200}<-` has a state for each count, and as many again beside each other rule: too many to code directly. But no
//! text as short as the horizon tells the counts from 1 to 130 apart, so the first can stand for them all, and then loops.
//! Each step to a stand-in uses up one character of that likeness. So the smaller automaton is exact up to the horizon, and a
//! scan that gets there is left to the interpreter.
//!
//! The states that are alike are found by as many rounds of Moore's algorithm as the horizon has characters.

use std::collections::HashMap;

use super::likeliest::MAX_NODES;
use crate::automaton::{Dfa, Forest, Role};
use crate::format::HORIZON;
use crate::ids::StateId;
use crate::lean::{intern, Collect};
use crate::plan::keywords::Keywords;

/// `dfa`, with each step leading to the first state that is like its target up to the horizon. `None` unless large counts
/// make it too large to code directly, and this halves the states that short texts reach. States keep their numbers.
pub fn up_to_horizon(dfa: &Dfa, forest: &Forest, keywords: &[Keywords]) -> Option<Dfa> {
    let has_large_count = forest
        .trees
        .iter()
        .any(|tree| tree.node.has_repeat(|_, max, _| max > Some(HORIZON as u32)));
    (has_large_count && dfa.state_count() > MAX_NODES).then_some(())?;
    let (stand_ins, mut near) = (stand_ins(dfa, keywords), dfa.clone());
    near.renumber(&stand_ins);
    (2 * states_near(&near) <= states_near(dfa)).then_some(near)
}

/// How many states lie up to the horizon from a start.
fn states_near(dfa: &Dfa) -> usize {
    let (mut is_reached, mut layer) = (vec![false; dfa.state_count()], dfa.entries.clone());
    for _ in 0..HORIZON {
        layer.retain(|state| !std::mem::replace(&mut is_reached[state.index()], true));
        layer = layer.iter().flat_map(|&state| dfa.successors(state)).copied().collect_vec();
    }
    is_reached.into_iter().filter(|&is| is).count()
}

/// By state: the first that no text up to the horizon tells from it.
fn stand_ins(dfa: &Dfa, keywords: &[Keywords]) -> Vec<StateId> {
    // States start alike if their rows have one shape. A round then need look only at each one's distinct successors.
    let (mut shapes, mut successors, mut stand_ins) =
        (HashMap::new(), vec![Vec::new()], vec![StateId::DEAD]);
    let detours = Keywords::joined(keywords).detours;
    for state in dfa.live_states() {
        let mut distinct = vec![StateId::DEAD];
        let shape = dfa.row(state).iter().map(|&next| intern(&mut distinct, next)).collect_vec();
        // A keyword's detour belongs to its own state.
        let own = detours.iter().any(|detour| detour.0 == state).then_some(state);
        stand_ins.push(*shapes.entry((dfa.role(state), own, shape)).or_insert(state));
        successors.push(distinct);
    }
    // A test reads nothing, so it is compared by what its branches are in the same round. Those come before it.
    let is_test = |state: &StateId| matches!(dfa.role(*state), Role::Test(_));
    let order = dfa
        .live_states()
        .filter(|state| !is_test(state))
        .chain(dfa.live_states().filter(is_test))
        .collect_vec();
    for _ in 0..=HORIZON + 1 {
        let (before, mut firsts) = (stand_ins.clone(), HashMap::new());
        for state in &order {
            let known = if is_test(state) { &stand_ins } else { &before };
            let mut key =
                successors[state.index()].iter().map(|next| known[next.index()]).collect_vec();
            key[0] = before[state.index()];
            stand_ins[state.index()] = *firsts.entry(key).or_insert(*state);
        }
    }
    stand_ins
}

#[cfg(test)]
mod tests {
    use crate::fixtures::{assert_picture, shortcuts};

    #[test]
    fn a_large_count_becomes_a_loop() {
        assert_picture(
            &shortcuts(&["a{1,500}bc"]).direct.unwrap().graph,
            r"
            0:
              a → 1
              else → fail
            1:
              run a
              b → 2
              else → fail
            2:
              c → action 0
              else → fail
            ",
        );
    }
}
