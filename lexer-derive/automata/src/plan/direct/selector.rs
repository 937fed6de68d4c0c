//! The cheapest way to pick the bytes of a set out of a vector.
//!
//! Each range of the set takes a comparison. Two tricks save some: to select the bytes outside the
//! set, as for `[^"\\]`, and to set the case bit first, so that `[A-Za-z]` is one range.

use crate::lean::Collect;
use crate::plan::ByteSet;

/// Beyond this many instructions, a byte-by-byte table look-up is as quick.
const MAX_COST: usize = 24;

/// The bytes from `low` to `high`, once the case bit is set if `folded`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    pub low: u8,
    pub high: u8,
    pub folded: bool,
}

/// A set of bytes as a union of terms.
#[derive(Debug, PartialEq, Eq)]
pub struct Selector {
    /// The terms select the bytes outside the set.
    pub inverted: bool,
    pub terms: Vec<Term>,
}

impl Selector {
    /// The cheapest selector of `set`. `None` if the set is too ragged, or is empty or full.
    pub fn of(set: ByteSet) -> Option<Self> {
        set.first().and(set.complement().first())?;
        let candidates =
            [(true, set.complement()), (false, set)].into_iter().flat_map(|(inverted, set)| {
                [plain_terms(set), folded_terms(set)].map(|terms| Self { inverted, terms })
            });
        candidates.min_by_key(Self::cost).filter(|selector| selector.cost() <= MAX_COST)
    }

    /// About how many instructions it takes.
    fn cost(&self) -> usize {
        let comparisons: usize =
            self.terms.iter().map(|t| if t.low == t.high { 2 } else { 3 }).sum();
        comparisons + usize::from(self.terms.iter().any(|term| term.folded))
    }
}

fn plain_terms(set: ByteSet) -> Vec<Term> {
    set.ranges().into_iter().map(|(low, high)| Term { low, high, folded: false }).collect_vec()
}

/// Uses one term for each two ranges that differ only in the case bit.
fn folded_terms(set: ByteSet) -> Vec<Term> {
    let paired: ByteSet = set.bytes().filter(|&byte| set.contains(byte ^ 0x20)).collect();
    let lower: ByteSet = paired.bytes().filter(|byte| byte & 0x20 != 0).collect();
    let folded = plain_terms(lower).into_iter().map(|term| Term { folded: true, ..term });
    let unpaired = |term: &Term| (term.low..=term.high).any(|byte| !paired.contains(byte));
    folded.chain(plain_terms(set).into_iter().filter(unpaired)).collect_vec()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_selector_selects_its_set() {
        let mut seed = 1u32;
        let mut random = || {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (seed >> 24) as u8
        };
        for _ in 0..500 {
            let mut set = ByteSet::default();
            for _ in 0..=random() % 3 {
                let (low, twin) = (random(), random() & 0x20);
                (low..=low.saturating_add(random() % 40))
                    .for_each(|b| set = set.union([b, b ^ twin].into_iter().collect()));
            }
            let selector = Selector::of(set).unwrap();
            for byte in 0..=255u8 {
                let selects =
                    |t: &Term| (t.low..=t.high).contains(&(byte | u8::from(t.folded) << 5));
                assert_eq!(
                    selector.terms.iter().any(selects) != selector.inverted,
                    set.contains(byte)
                );
            }
        }
    }

    #[test]
    fn letters_of_both_cases_take_one_term() {
        let selector = Selector::of((0..=255).filter(u8::is_ascii_alphabetic).collect()).unwrap();
        assert_eq!(selector.terms, [Term { low: b'a', high: b'z', folded: true }]);
    }
}
