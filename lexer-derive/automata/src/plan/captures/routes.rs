//! The tables of the runtime's `Routes`, whose file has the idea.

use crate::automaton::{Leaf, Positions};
use crate::ids::PositionId;
use crate::lean::{Collect, PushAll};
use crate::pattern::Alphabet;

/// The bit of a mask that stands for the end of the pattern.
const END: u32 = 1 << 31;
const MAX_SLOTS: u32 = 16;

/// The fields of the runtime's `Routes`, which describes them.
pub struct Routes {
    pub readers: Vec<u32>,
    pub leaders: Vec<[u32; 16]>,
    pub last: u32,
    pub choices: Vec<(u32, u16, u16)>,
}

impl Routes {
    /// `positions` is one ordered tree, which starts at its last. `None` if it has an anchor, or
    /// more positions or slots than a mask holds.
    pub fn new(positions: &Positions, alphabet: &Alphabet) -> Option<Self> {
        let (mut reading, mut readers) = (Vec::new(), vec![0; alphabet.class_count]);
        for (index, position) in positions.all.iter().enumerate() {
            match position.leaf {
                Leaf::Set(_) if reading.len() == 31 => return None,
                Leaf::Set(set) => {
                    for class in alphabet.classes_in(set) {
                        readers[class.index()] |= 1 << reading.len();
                    }
                    reading.push(PositionId::new(index));
                }
                Leaf::Test(test) => _ = test.slot().filter(|&slot| slot < MAX_SLOTS)?,
                Leaf::Fork | Leaf::End => {}
            }
        }
        let origins =
            [PositionId::new(positions.all.len() - 1)].into_iter().chain(reading.iter().copied());
        let lists: Vec<Vec<(u32, u16)>> =
            origins.map(|origin| choices(positions, origin, &reading)).collect_vec();
        let leading = |mask: u32| {
            let leads = |list: &Vec<(u32, u16)>| list.iter().any(|(bit, _)| bit & mask != 0);
            lists[1..].iter().rfold(0, |all, list| all << 1 | u32::from(leads(list)))
        };
        let start_of = |bit: u32| {
            lists.iter().take(bit.trailing_zeros() as usize + 1).map(Vec::len).sum::<usize>()
        };
        let parts = 0..reading.len().div_ceil(4);
        Some(Self {
            readers,
            leaders: parts
                .map(|part| std::array::from_fn(|bits| leading((bits as u32) << (4 * part) & !END)))
                .collect_vec(),
            last: leading(END),
            choices: lists
                .iter()
                .flatten()
                .map(|&(bit, slots)| (bit, start_of(bit) as u16, slots))
                .collect_vec(),
        })
    }
}

/// The bit of each position that can come after `origin`, in order of preference, with the slots on
/// the way to it.
fn choices(positions: &Positions, origin: PositionId, reading: &[PositionId]) -> Vec<(u32, u16)> {
    let (mut found, mut seen) = (Vec::new(), vec![false; positions.all.len()]);
    let mut pending: Vec<(PositionId, u16)> =
        positions.followers(origin).rev().map(|next| (next, 0)).collect_vec();
    while let Some((position, mut slots)) = pending.pop() {
        if std::mem::replace(&mut seen[position.index()], true) {
            continue;
        }
        match positions.all[position.index()].leaf {
            Leaf::Set(_) | Leaf::End => {
                found.push((
                    reading.binary_search(&position).map_or(END, |index| 1 << index),
                    slots,
                ));
                continue;
            }
            Leaf::Test(mark) => slots |= mark.slot().map_or(0, |slot| 1 << slot),
            Leaf::Fork => {}
        }
        pending.push_all(positions.followers(position).rev().map(|next| (next, slots)));
    }
    found
}
