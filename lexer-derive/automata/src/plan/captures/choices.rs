//! The tables of the runtime's `Choices`, whose file has the idea.

use crate::automaton::{Leaf, Positions};
use crate::format::choice;
use crate::ids::PositionId;
use crate::lean::{Collect, PushAll};
use crate::plan::tables::PackedPositions;

/// The most choices for each position. Lists that overlap could otherwise grow with the square.
const MAX_GROWTH: usize = 8;

/// The bytes of the runtime's `Choices`.
pub struct Choices(pub Vec<u8>);

/// A leaf that reads, tests or ends, and the slots on the way to it.
struct Choice {
    leaf: PositionId,
    slots: u32,
    /// The index of the list after it. The end has none.
    next: Option<usize>,
}

impl Choices {
    /// `positions` is one ordered tree, which starts at its last. `None` if the lists would be too long, there are
    /// more slots than a mask holds, or a repeat can go round by tests alone.
    pub fn new(positions: &Positions, packed: &PackedPositions) -> Option<Self> {
        // Each list is what one position stands for. Leaves with the same follower share a list.
        let mut heads = vec![PositionId::new(positions.all.len() - 1)];
        let (mut lists, mut list_of) = (Vec::new(), vec![None; positions.all.len()]);
        let (mut starts, mut seen_in) = (vec![0], vec![None; positions.all.len()]);
        while let Some(&head) = heads.get(lists.len()) {
            let mut list = choices(positions, head, &mut seen_in)?;
            for choice in &mut list {
                choice.next = positions.followers(choice.leaf).next().map(|follower| {
                    *list_of[follower.index()].get_or_insert_with(|| {
                        heads.push(follower);
                        heads.len() - 1
                    })
                });
            }
            let end = starts[lists.len()] + list.len();
            (!list.is_empty() && end <= MAX_GROWTH * positions.all.len()).then_some(())?;
            starts.push(end);
            lists.push(list);
        }
        let is_test =
            |choice: &Choice| matches!(positions.all[choice.leaf.index()].leaf, Leaf::Test(_));
        (!has_circle(&lists, &is_test)).then_some(())?;
        let mut bytes = Vec::with_capacity(choice::SIZE * starts[lists.len()]);
        for (own, list) in lists.iter().enumerate() {
            for (index, one) in list.iter().enumerate() {
                let is_last = index + 1 == list.len();
                let is_run = index == 0 && !is_last && one.next == Some(own) && one.slots == 0;
                let flags =
                    (choice::IS_LAST * u32::from(is_last)) | (choice::IS_RUN * u32::from(is_run));
                let link = (one.next.map_or(0, |next| starts[next]) as u32) << choice::BITS | flags;
                for word in [packed.leaves.0[one.leaf.index()], link, one.slots] {
                    bytes.extend_from_slice(&word.to_le_bytes());
                }
            }
        }
        Some(Self(bytes))
    }
}

/// The choices that `head` stands for, in order of preference. `seen_in` has, by position, the latest head that led to it.
fn choices(
    positions: &Positions,
    head: PositionId,
    seen_in: &mut [Option<PositionId>],
) -> Option<Vec<Choice>> {
    let (mut found, mut pending) = (Vec::new(), vec![(head, 0)]);
    while let Some((position, mut slots)) = pending.pop() {
        if seen_in[position.index()].replace(head) == Some(head) {
            continue;
        }
        match positions.all[position.index()].leaf {
            Leaf::Fork => {}
            Leaf::Test(mark) if mark.slot().is_some() => slots |= 1u32.checked_shl(mark.slot()?)?,
            _ => {
                found.push(Choice { leaf: position, slots, next: None });
                continue;
            }
        }
        pending.push_all(positions.followers(position).rev().map(|next| (next, slots)));
    }
    Some(found)
}

/// Whether the choices that are `wanted` lead from some list back to it.
fn has_circle(lists: &[Vec<Choice>], wanted: &dyn Fn(&Choice) -> bool) -> bool {
    let next =
        |list: usize| lists[list].iter().filter(|one| wanted(one)).filter_map(|one| one.next);
    let mut entering = vec![0; lists.len()];
    (0..lists.len()).flat_map(next).for_each(|list| entering[list] += 1);
    let mut free = (0..lists.len()).filter(|&list| entering[list] == 0).collect_vec();
    while let Some(list) = free.pop() {
        for later in next(list) {
            entering[later] -= 1;
            free.push_all((entering[later] == 0).then_some(later));
        }
    }
    entering.iter().any(|&count| count > 0)
}
