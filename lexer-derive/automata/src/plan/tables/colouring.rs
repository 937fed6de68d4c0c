//! Merging sparse rows, by greedy colouring of their conflict graph.
//!
//! A sparse row lists the classes on which a state differs from its default. Two states conflict if
//! they differ on a class that either lists. Those of one colour can share the union of their
//! lists: an entry that only one needed is right for the others too.
//!
//! Say one state lists `a → 5` and `b → 6`, and another lists only `a → 5`, since its default leads
//! to 6 on `b`. Both can use the first row.

use std::collections::HashMap;

use crate::lean::{sort_by_key, Collect};

/// How many colours a row tries before it gets its own.
const MAX_TRIES: usize = 6;

/// States that share one row.
#[derive(Clone)]
pub struct Colour {
    pub members: Vec<usize>,
    /// The classes that the row lists, in order.
    pub classes: Vec<usize>,
}

/// Gives each state that has a list a colour of its own, the longest lists first.
pub fn apart(lists: &[Vec<usize>]) -> Vec<Colour> {
    let states = (0..lists.len()).filter(|&state| !lists[state].is_empty());
    let colour = |state: usize| Colour { members: vec![state], classes: lists[state].clone() };
    longest_first(states.map(colour).collect_vec())
}

/// Merges the colours that [`apart`] gave. `target` gives a state's true move on a class. A merge
/// saves room only where an entry is shared, so only colours that share a row's first are tried.
pub fn merge(rows: &[Colour], target: &dyn Fn(usize, usize) -> u32) -> Vec<Colour> {
    let mut colours: Vec<Colour> = Vec::new();
    let mut holders: HashMap<(usize, u32), Vec<usize>> = HashMap::new();
    for Colour { members, classes } in rows {
        let state = members[0];
        let agrees = |other: usize, classes: &[usize]| {
            classes.iter().all(|&class| target(other, class) == target(state, class))
        };
        let fits = |&colour: &usize| {
            let Colour { members, classes: listed } = &colours[colour];
            let is_new = |class: &usize| listed.binary_search(class).is_err();
            agrees(members[0], listed) && {
                let added = classes.iter().copied().filter(is_new).collect_vec();
                added.is_empty() || members.iter().all(|&member| agrees(member, &added))
            }
        };
        let candidates = holders.get(&(classes[0], target(state, classes[0])));
        let found = candidates.and_then(|all| all.iter().rev().take(MAX_TRIES).copied().find(fits));
        let index = found.unwrap_or(colours.len());
        if found.is_none() {
            colours.push(Colour { members: Vec::new(), classes: Vec::new() });
        }
        let colour = &mut colours[index];
        colour.members.push(state);
        for &class in classes {
            if let Err(place) = colour.classes.binary_search(&class) {
                colour.classes.insert(place, class);
                holders.entry((class, target(state, class))).or_default().push(index);
            }
        }
    }
    longest_first(colours)
}

fn longest_first(colours: Vec<Colour>) -> Vec<Colour> {
    let mut order = (0..colours.len()).collect_vec();
    sort_by_key(&mut order, |&index| !colours[index].classes.len());
    order.into_iter().map(|index| colours[index].clone()).collect_vec()
}
