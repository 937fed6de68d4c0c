//! Positions and followpos, for what is worked out while lexing: groups, and lazy states.

use core::ops::Range;

use super::classes::ClassMap;
use super::column::Column;
use super::format::tag;

/// What stands at a position.
#[derive(Clone, Copy)]
pub(crate) enum Leaf {
    /// Reads a character of the set with this number.
    Set(u32),
    /// Reads nothing, and goes on where the test with this number holds.
    Test(u32),
    /// Stands for its followers, in order of preference. It may write the offset into a slot.
    Fork(Option<u32>),
    /// The end of a rule. Of several, the greatest number wins.
    End(#[cfg_attr(not(feature = "alloc"), allow(dead_code))] u32),
}

impl Leaf {
    /// The leaf that is `packed` as `format::tag` says.
    #[inline(always)]
    pub(crate) fn unpack(packed: u32) -> Self {
        let payload = packed >> tag::BITS;
        match packed & tag::MASK {
            tag::SET => Self::Set(payload),
            tag::TEST => Self::Test(payload),
            tag::FORK => Self::Fork(payload.checked_sub(1)),
            _ => Self::End(payload),
        }
    }
}

/// The leaves of some syntax trees, and which can follow which.
pub struct Positions {
    /// By position: its leaf, packed as `format::tag` says.
    pub leaves: Column,
    /// By position, and once more: where its part of `links` starts.
    pub link_starts: Column,
    /// For each position in turn, the numbers of its lists of followers. Lists are shared, so that
    /// a loop over n choices costs n and not n squared.
    pub links: Column,
    /// By list, and once more: where its part of `followers` starts.
    pub list_starts: Column,
    /// The positions in each list in turn.
    pub followers: Column,
    /// For each set, `set_size` bytes with a bit for each class.
    pub sets: &'static [u8],
    /// The bytes of each set in `sets`.
    pub set_size: u32,
}

/// All that `backend = lazy` compiles in for the rules.
pub struct LazyTables {
    /// The rules' positions. The last are a fork for each start condition.
    pub positions: Positions,
    /// The position of the first start condition's fork.
    pub first_entry: u32,
    /// By position: its rule times two, plus one if that rule's choices are in order.
    pub rules: Column,
    /// By position: its priority, and the bits of `format::lazy`.
    pub flags: Column,
    /// By the number of an end: its action.
    pub actions: Column,
    /// Pairs of ends, of which the first gives way to the second.
    pub narrower: Column,
    /// Under `matching = first`, by rule: its rank. A match stops all rules of lower rank.
    pub ranks: Column,
    /// Otherwise, by rule: the bits of `format::lazy`. Empty if no match stops a rule.
    pub stoppers: Column,
    /// How many classes of characters there are.
    pub class_count: u32,
}

impl Positions {
    #[inline]
    pub(crate) fn leaf(&self, position: u32) -> Leaf {
        Leaf::unpack(self.leaves.get(position))
    }

    /// Whether `set` has `class`.
    #[inline]
    pub fn holds(&self, set: u32, class: u32) -> bool {
        self.sets[(set * self.set_size + class / 8) as usize] >> (class % 8) & 1 != 0
    }

    /// The end of the character at `pos`, if `set` has it.
    #[inline(never)]
    pub(super) fn read(
        &self,
        set: u32,
        classes: &ClassMap,
        bytes: &[u8],
        pos: usize,
    ) -> Option<usize> {
        let (class, width) = classes.at(bytes, pos);
        self.holds(set, class).then_some(pos + width)
    }

    /// The lists of followers of `position`.
    #[inline]
    pub fn lists(&self, position: u32) -> impl DoubleEndedIterator<Item = u32> + '_ {
        let links = self.link_starts.get(position)..self.link_starts.get(position + 1);
        links.map(|link| self.links.get(link))
    }

    /// Where `list` lies in `followers`.
    #[inline]
    pub fn list(&self, list: u32) -> Range<u32> {
        self.list_starts.get(list)..self.list_starts.get(list + 1)
    }
}
