//! Sets of symbols, and the classes into which they divide all symbols.
//!
//! The automaton reads classes, not symbols. The sets `[a-z]`, `[a-f0-9]` and `x` give five: `a-f`,
//! `x`, the other letters, the digits, and all the rest.

use std::collections::HashMap;

use super::notation;
use crate::ids::{ClassId, SetId};
use crate::lean::{sort_distinct, Collect, PushAll};

/// The symbols from the first to the second, inclusive.
pub type Range = (u32, u32);

/// The distinct sets of symbols in a grammar.
#[derive(Default)]
pub struct Sets {
    ranges: Vec<Vec<Range>>,
    ids: HashMap<Vec<Range>, SetId>,
}

impl Sets {
    /// The id of the set with these `ranges`, which must be sorted and disjoint.
    pub fn intern(&mut self, ranges: &[Range]) -> SetId {
        if let Some(&id) = self.ids.get(ranges) {
            return id;
        }
        let id = SetId::new(self.ranges.len());
        self.ranges.push(ranges.to_vec());
        self.ids.insert(ranges.to_vec(), id);
        id
    }

    pub fn ranges(&self, set: SetId) -> &[Range] {
        &self.ranges[set.index()]
    }
}

/// The coarsest classes such that each set is a union of them.
pub struct Alphabet {
    pub utf8: bool,
    /// The first symbol and the class of each stretch of symbols, in order.
    pub stretches: Vec<(u32, ClassId)>,
    /// The class of each one-byte symbol.
    pub narrow: Vec<ClassId>,
    /// How many classes there are. That is at least two, since a state that tests branches on
    /// classes 0 and 1.
    pub class_count: usize,
    /// By set: its classes.
    members: Vec<Vec<ClassId>>,
}

impl Alphabet {
    pub fn new(sets: &Sets, utf8: bool) -> Self {
        let end = if utf8 { 0x11_0000 } else { 0x100 };
        let mut cuts = vec![0, end];
        cuts.push_all(sets.ranges.iter().flatten().flat_map(|&(low, high)| [low, high + 1]));
        sort_distinct(&mut cuts);
        let cut = |symbol| cuts.partition_point(|&cut| cut < symbol);
        let spans = (sets.ranges.iter())
            .map(|ranges| ranges.iter().map(|&(low, high)| cut(low)..cut(high + 1)).collect_vec())
            .collect_vec();

        // Each set moves the pieces that it covers out of their groups and into new ones.
        let mut groups = vec![0; cuts.len() - 1];
        let mut moved_to = vec![0];
        for set in &spans {
            let first_new = moved_to.len();
            for piece in set.iter().cloned().flatten() {
                let old = groups[piece];
                if moved_to[old] < first_new {
                    moved_to[old] = moved_to.len();
                    moved_to.push(0);
                }
                groups[piece] = moved_to[old];
            }
        }
        let (mut numbers, mut class_count) = (vec![None; moved_to.len()], 0);
        let mut number = |group: usize| {
            *numbers[group].get_or_insert_with(|| {
                class_count += 1;
                ClassId::new(class_count - 1)
            })
        };
        let classes = groups.into_iter().map(&mut number).collect_vec();

        let mut seen_in = vec![usize::MAX; class_count];
        let members = (spans.iter().enumerate())
            .map(|(set, spans)| {
                let all = spans.iter().flat_map(|span| &classes[span.clone()]).copied();
                all.filter(|class| std::mem::replace(&mut seen_in[class.index()], set) != set)
                    .collect_vec()
            })
            .collect_vec();
        let stretches = cuts.iter().copied().zip(classes).collect_vec();
        let class_count = class_count.max(2);
        let mut alphabet = Self { utf8, stretches, narrow: Vec::new(), class_count, members };
        let narrow_end = if utf8 { 0x80 } else { 0x100 };
        alphabet.narrow = (0..narrow_end).map(|symbol| alphabet.class_of(symbol)).collect_vec();
        alphabet
    }

    pub fn class_of(&self, symbol: u32) -> ClassId {
        match self.narrow.get(symbol as usize) {
            Some(&class) => class,
            None => self.stretches[self.stretches.partition_point(|s| s.0 <= symbol) - 1].1,
        }
    }

    /// Each character of one byte, with its class.
    pub fn bytes(&self) -> impl Iterator<Item = (u8, ClassId)> + '_ {
        (0..=255).zip(self.narrow.iter().copied())
    }

    /// The classes that make up `set`, in order.
    pub fn classes_in(&self, set: SetId) -> &[ClassId] {
        &self.members[set.index()]
    }

    /// Each stretch as a range, with its class.
    pub fn ranges(&self) -> impl Iterator<Item = (Range, ClassId)> + '_ {
        let last = if self.utf8 { 0x10_FFFF } else { 0xFF };
        let ends = self.stretches.iter().skip(1).map(|next| next.0 - 1).chain([last]);
        self.stretches.iter().zip(ends).map(|(&(low, class), high)| ((low, high), class))
    }

    /// The symbols of the classes that are `wanted`, as a regex.
    pub fn spelling(&self, wanted: &dyn Fn(ClassId) -> bool) -> String {
        notation::set(
            self.ranges().filter(|&(_, class)| wanted(class)).map(|(range, _)| range).collect_vec(),
            self.utf8,
        )
    }

    pub fn spelling_of_set(&self, set: SetId) -> String {
        self.spelling(&|class| self.classes_in(set).contains(&class))
    }

    /// The classes that hold a character of more than one byte.
    pub fn wide_classes(&self) -> Vec<ClassId> {
        let is_wide = |(low, high): Range| high >= 0x80 && !(low >= 0xD800 && high <= 0xDFFF);
        let wide = self.ranges().filter(|&(range, _)| self.utf8 && is_wide(range));
        let mut classes = wide.map(|(_, class)| class).collect_vec();
        sort_distinct(&mut classes);
        classes
    }

    /// For each class, its symbol if it has only one.
    pub fn singles(&self) -> Vec<Option<u32>> {
        let mut found = vec![(0, 0); self.class_count];
        for ((low, high), class) in self.ranges() {
            found[class.index()] = (low, found[class.index()].1 + high - low + 1);
        }
        found.into_iter().map(|(symbol, count)| (count == 1).then_some(symbol)).collect_vec()
    }

    /// For each class, the symbol that reads best in an example.
    pub fn samples(&self) -> Vec<Option<u32>> {
        let mut samples = vec![None; self.class_count];
        let readable = (b'a'..=b'z').chain(b'0'..=b'9').chain(b'!'..=b'~').chain([b' ']);
        for byte in readable {
            samples[self.narrow[usize::from(byte)].index()].get_or_insert(u32::from(byte));
        }
        for ((low, high), class) in self.ranges() {
            let sample = &mut samples[class.index()];
            *sample = sample.or([low, high].into_iter().find(|&s| char::from_u32(s).is_some()));
        }
        samples
    }
}

#[cfg(test)]
mod tests {
    use crate::fixtures::automaton;
    use crate::ids::ClassId;

    #[test]
    fn classes_are_the_coarsest_that_tell_the_sets_apart() {
        let alphabet = automaton(&["[a-z]", "[a-f0-9]", "x"]).alphabet;
        let class = |index| alphabet.spelling(&|class| class == ClassId::new(index));
        let classes: Vec<String> = (0..alphabet.class_count).map(class).collect();
        assert_eq!(classes, ["[^0-9a-z]", "[0-9]", "[a-f]", "[g-wyz]", "x"]);
    }
}
