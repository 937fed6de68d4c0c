//! What the answers to some tests imply for another at the same offset. `compatible.rs` works it out.

use std::collections::HashMap;

use crate::ids::EntryId;
use crate::pattern::{Direction, Test};

/// By context: a bit for each outcome in which it matches. A context that is not listed may match
/// with any other.
#[derive(Default)]
pub struct Implications(pub(super) HashMap<(EntryId, Direction), Vec<u64>>);

impl Implications {
    /// The answer to `test`, if the `answers` to other tests at the same offset imply it.
    pub fn implied(&self, test: Test, answers: &[(Test, bool)]) -> Option<bool> {
        let Test::Context { entry, direction, is_wanted } = test else { return None };
        let mut possible = self.0.get(&(entry, direction)).cloned();
        for &(asked, answer) in answers {
            let Test::Context { entry: other, direction: side, is_wanted: wants } = asked else {
                continue;
            };
            let has_matched = answer == wants;
            if (other, side) == (entry, direction) {
                return Some(has_matched == is_wanted);
            }
            if let (true, Some(possible), Some(mask)) =
                (has_matched && side == direction, &mut possible, self.0.get(&(other, side)))
            {
                for (word, other) in possible.iter_mut().zip(mask) {
                    *word &= other;
                }
            }
        }
        possible?.iter().all(|&word| word == 0).then_some(!is_wanted)
    }
}
