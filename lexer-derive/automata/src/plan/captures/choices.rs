//! The tables of the runtime's `Choices`, whose file has the idea.

use crate::automaton::{Leaf, Positions};
use crate::circles::has_circle;
use crate::format::choice;
use crate::ids::PositionId;
use crate::lean::{intern, Collect, PushAll};
use crate::plan::tables::PackedPositions;

/// The most choices for each position. Lists that overlap could otherwise grow with the square.
const MAX_GROWTH: usize = 8;

/// The fields of the runtime's `Choices`, which describes them.
pub struct Choices {
    pub lists: Vec<u8>,
    pub tables: Vec<u8>,
}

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
        let mut tests = Vec::new();
        for (own, list) in lists.iter().enumerate() {
            let is_test = |one: &&Choice| matches!(positions[one.leaf].leaf, Leaf::Test(_));
            tests.push_all(list.iter().filter(is_test).filter_map(|one| Some((own, one.next?))));
        }
        (!has_circle(&tests)).then_some(())?;
        let (mut bytes, mut tables) = (Vec::new(), Vec::new());
        for (own, list) in lists.iter().enumerate() {
            let masks = list.iter().map(|one| ascii_mask(positions, one.leaf)).collect_vec();
            // By choice: the union of the later ones' masks.
            let mut rivals = vec![0; list.len()];
            for index in (1..list.len()).rev() {
                rivals[index - 1] = rivals[index] | masks[index];
            }
            for (index, one) in list.iter().enumerate() {
                let is_last = index + 1 == list.len();
                let is_run = index == 0 && !is_last && one.next == Some(own) && one.slots == 0;
                let flags =
                    (choice::IS_LAST * u32::from(is_last)) | (choice::IS_RUN * u32::from(is_run));
                let link = (one.next.map_or(0, |next| starts[next]) as u32) << choice::BITS | flags;

                let table = intern(&mut tables, [masks[index], rivals[index]]) as u32;
                for word in [packed.leaves.0[one.leaf.index()], link, one.slots, table] {
                    bytes.extend_from_slice(&word.to_le_bytes());
                }
            }
        }
        let mut all = Self { lists: bytes, tables: Vec::new() };
        for [own, rivals] in tables {
            let flag = |mask: u128, byte: u8, flag: u8| flag * (mask >> byte & 1) as u8;
            all.tables.push_all((0..0x80).map(|byte| {
                flag(own, byte, choice::READS) | flag(rivals, byte, choice::HAS_RIVAL)
            }));
        }
        Some(all)
    }
}

/// A bit for each ASCII character at which the leaf at `position` may succeed.
fn ascii_mask(Positions { all, alphabet, .. }: &Positions, position: PositionId) -> u128 {
    match all[position.index()].leaf {
        Leaf::Set(set) => {
            let holds = |class| alphabet.classes_in(set).binary_search(class).is_ok();
            alphabet.narrow[..0x80]
                .iter()
                .rfold(0, |mask, class| mask << 1 | u128::from(holds(class)))
        }
        Leaf::Test(_) => u128::MAX,
        Leaf::Fork | Leaf::End => 0,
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
        match positions[position].leaf {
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
