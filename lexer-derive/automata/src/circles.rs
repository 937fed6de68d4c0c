//! Circles in a directed graph.

use crate::lean::{Collect, PushAll};

/// Whether `edges`, each from one number to another, lead from some number back to it.
pub fn has_circle(edges: &[(usize, usize)]) -> bool {
    let count = edges.iter().map(|&(from, to)| from.max(to) + 1).max().unwrap_or(0);
    let (mut entering, mut next) = (vec![0; count], vec![Vec::new(); count]);
    for &(from, to) in edges {
        entering[to] += 1;
        next[from].push(to);
    }
    // What is left once all that nothing enters has gone lies on a circle, or after one.
    let mut free = (0..count).filter(|&node| entering[node] == 0).collect_vec();
    while let Some(node) = free.pop() {
        for &later in &next[node] {
            entering[later] -= 1;
            free.push_all((entering[later] == 0).then_some(later));
        }
    }
    entering.iter().any(|&count| count > 0)
}
