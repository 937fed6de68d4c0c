//! Positions and followpos, for what is worked out while lexing: groups, and lazy states.

use core::ops::Range;

use super::column::Column;

/// What stands at a position.
#[derive(Clone, Copy)]
pub(crate) enum Leaf {
    /// It reads a character of this set.
    Set(u32),
    /// It reads nothing, where this test holds.
    Test(u32),
    /// It stands for its followers, in order of preference, and may note the offset in a slot.
    Fork(Option<u32>),
    /// The end of a rule. Of several, the greatest number wins.
    End(#[cfg_attr(not(feature = "alloc"), allow(dead_code))] u32),
}

/// The leaves of some syntax trees, and which can follow which.
pub struct Positions {
    /// By position: the kind of leaf in the low two bits, and its number above.
    pub leaves: Column,
    /// By position, and once more: where its part of `links` starts.
    pub link_starts: Column,
    /// Lists of followers, by number. They are shared, so that a loop over n choices costs n.
    pub links: Column,
    /// By list, and once more: where its part of `followers` starts.
    pub list_starts: Column,
    /// Positions.
    pub followers: Column,
    /// For each set, `set_size` bytes with a bit for each class.
    pub sets: &'static [u8],
    /// See `sets`.
    pub set_size: u32,
}

/// All that `backend = lazy` compiles in for the rules.
pub struct LazyTables {
    /// The rules' positions. The last are a fork for each start condition.
    pub positions: Positions,
    /// The first of those forks.
    pub first_entry: u32,
    /// By position: its rule times two, plus one if that rule's choices are in order.
    pub rules: Column,
    /// By the number of an end: its action.
    pub actions: Column,
    /// By rule: the number of its end, if the first rule that matches wins. Otherwise it is empty.
    pub ranks: Column,
    /// How many classes of characters there are.
    pub class_count: u32,
}

impl Positions {
    #[inline]
    pub(crate) fn leaf(&self, position: u32) -> Leaf {
        let leaf = self.leaves.get(position);
        match leaf & 3 {
            0 => Leaf::Set(leaf >> 2),
            1 => Leaf::Test(leaf >> 2),
            2 => Leaf::Fork((leaf >> 2).checked_sub(1)),
            _ => Leaf::End(leaf >> 2),
        }
    }

    #[inline]
    pub(crate) fn holds(&self, set: u32, class: u32) -> bool {
        self.sets[(set * self.set_size + class / 8) as usize] >> (class % 8) & 1 != 0
    }

    /// The lists of followers of `position`.
    #[inline]
    pub(crate) fn lists(&self, position: u32) -> impl DoubleEndedIterator<Item = u32> + '_ {
        let links = self.link_starts.get(position)..self.link_starts.get(position + 1);
        links.map(|link| self.links.get(link))
    }

    /// Where `list` lies in `followers`.
    #[inline]
    pub(crate) fn list(&self, list: u32) -> Range<u32> {
        self.list_starts.get(list)..self.list_starts.get(list + 1)
    }
}
