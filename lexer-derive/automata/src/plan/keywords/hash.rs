//! A perfect hash of the keywords, as the runtime's `Keywords` reads it.
//!
//! A key's hash picks a slot and a bucket. Each bucket, the fullest first, gets the displacement
//! that moves its keys to free slots. A small table needs none: some multiplier spreads its keys.

use std::fmt;

use crate::format::keywords::{KEY_BYTES, PADDING_BYTES};
use crate::ids::ActionId;
use crate::lean::{sort, sort_by_key, Collect, PushAll};
use crate::pattern::Word;

const CASE_BITS: u128 = u128::from_le_bytes([0x20; 16]);

/// The most slots for a table without displacement.
const MAX_PLAIN_BITS: u32 = 9;
/// The multipliers to try for each size of table.
const ATTEMPTS: usize = 500;

#[derive(Clone, Copy)]
struct Entry {
    /// The first 16 bytes of the word, padded with `0xFF`.
    key: u128,
    /// The case bit of each letter that may have either case.
    fold: u128,
    action: u16,
}

/// A keyword's bytes, as the runtime's `LongWord` has them.
#[derive(Clone, PartialEq)]
pub struct Spelling {
    pub text: Vec<u8>,
    /// By byte: the case bit if that letter may have either case.
    pub folds: Vec<u8>,
    pub action: ActionId,
}

impl Spelling {
    pub fn new(word: &Word, utf8: bool, action: ActionId) -> Self {
        let (mut text, mut folds) = (Vec::new(), Vec::new());
        for letter in word {
            let fold = if letter.either_case { 0x20 } else { 0 };
            match char::from_u32(letter.symbol).filter(|c| utf8 && !c.is_ascii()) {
                Some(wide) => text.push_all(wide.to_string().bytes()),
                None => text.push(letter.symbol as u8 | fold),
            }
            folds.resize(text.len(), fold);
        }
        Self { text, folds, action }
    }

    fn entry(&self) -> Entry {
        let number = |bytes: &[u8], padding: u8| {
            u128::from_le_bytes(std::array::from_fn(|at| *bytes.get(at).unwrap_or(&padding)))
        };
        // A key without padding stands for all the words that start so. With one byte of it, and
        // case bits ignored, it also stands for those that go on with the byte `0xDF`.
        let action =
            if self.text.len() >= KEY_BYTES - 1 { ActionId::INTERPRET } else { self.action };
        Entry {
            key: number(&self.text, 0xFF),
            fold: number(&self.folds, 0),
            action: action.0 as u16,
        }
    }
}

/// How a word is compared with a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Exact,
    /// Without the case bit of any byte.
    Ignored,
    /// Without the case bits in a mask that each key has.
    Masked,
}

pub struct KeywordTable {
    pub multipliers: [u64; 2],
    pub slot_bits: u32,
    pub bucket_bits: u32,
    pub case: Case,
    /// Whether any word has more than eight bytes.
    pub long: bool,
    /// The words that their keys cannot settle, in the runtime's order.
    pub long_words: Vec<Spelling>,
    displacements: Vec<u16>,
    slots: Vec<Option<Entry>>,
}

impl KeywordTable {
    /// `None` if there are more words than a table can hold. `has_twins` says that some other
    /// token may differ from a word in case bits alone.
    pub fn new(mut words: Vec<Spelling>, has_twins: bool, is_compact: bool) -> Option<Self> {
        let mut entries = words.iter().map(Spelling::entry).collect_vec();
        let folds = entries.iter().any(|entry| entry.fold != 0);
        let case = match (folds, has_twins) {
            (false, _) => Case::Exact,
            (true, false) => Case::Ignored,
            (true, true) => Case::Masked,
        };
        let long = entries.iter().any(|entry| entry.key >> 64 != u64::MAX.into());
        let ignored = if folds { CASE_BITS } else { 0 };
        // Words that would hash alike share an entry, and are compared in full.
        sort_by_key(&mut entries, |entry| entry.key | ignored);
        entries.dedup_by(|later, kept| {
            let alike = later.key | ignored == kept.key | ignored;
            if alike && (later.key, later.fold, later.action) != (kept.key, kept.fold, kept.action)
            {
                *kept = Entry {
                    key: kept.key | ignored,
                    fold: ignored,
                    action: ActionId::INTERPRET.0 as u16,
                };
            }
            alike
        });
        words.retain(|word| {
            let key = word.entry().key | ignored;
            let entry = entries[entries.partition_point(|entry| entry.key | ignored < key)];
            u32::from(entry.action) == ActionId::INTERPRET.0
        });
        // A word whose spellings have several winners goes last, since another may settle some.
        sort_by_key(&mut words, |Spelling { text, action, .. }| {
            (text.len(), text.last().map(|last| last | 0x20), *action == ActionId::INTERPRET)
        });
        words.dedup();
        let count = entries.len();
        let mut low_halves = entries.iter().map(|entry| (entry.key | ignored) as u64).collect_vec();
        sort(&mut low_halves);
        let needs_high_half = low_halves.windows(2).any(|pair| pair[0] == pair[1]);
        let least_bits = (count + count / 16).next_power_of_two().ilog2().max(1);
        // With more than about ten pairs of words to a slot, hardly any multiplier parts them all.
        let plain = (least_bits..=if is_compact { least_bits } else { MAX_PLAIN_BITS })
            .filter(|bits| count * count <= 10 << bits)
            .map(|bits| (bits, 0));
        let displaced = (least_bits..=16).map(|bits| (bits, bits.max(2) - 1));
        let mut seed = 0;
        let mut shapes =
            plain.chain(displaced).flat_map(|shape| std::iter::repeat_n(shape, ATTEMPTS));
        let table = shapes.find_map(|(slot_bits, bucket_bits)| {
            let multiplier = |used| if used { next_random(&mut seed) | 1 } else { 0 };
            let multipliers = [true, needs_high_half].map(multiplier);
            let (long_words, displacements, slots) = Default::default();
            let table = Self {
                multipliers,
                slot_bits,
                bucket_bits,
                case,
                long,
                long_words,
                displacements,
                slots,
            };
            table.fill(&entries, ignored)
        })?;
        #[cfg(any(test, feature = "__testing"))]
        table.check_invariants(&entries, ignored);
        Some(Self { long_words: words, ..table })
    }

    /// The slot of `key` before its displacement, above the bits of its bucket.
    fn hash(&self, key: u128) -> usize {
        let low = (key as u64).wrapping_mul(self.multipliers[0]);
        let hash = low.wrapping_add(((key >> 64) as u64).wrapping_mul(self.multipliers[1]));
        (hash >> (64 - self.slot_bits - self.bucket_bits)) as usize
    }

    /// Asserts that each of `entries` lies where its hash leads, and that there are no others.
    #[cfg(any(test, feature = "__testing"))]
    fn check_invariants(&self, entries: &[Entry], ignored: u128) {
        assert_eq!(self.word_count(), entries.len());
        for entry in entries {
            let top = self.hash(entry.key | ignored);
            let shift = self
                .displacements
                .get(top % (1 << self.bucket_bits))
                .map_or(0, |&shift| shift.into());
            assert!(self.slots[(top >> self.bucket_bits) ^ shift]
                .is_some_and(|found| found.key == entry.key));
        }
    }

    fn fill(mut self, entries: &[Entry], ignored: u128) -> Option<Self> {
        let mut buckets = vec![Vec::new(); 1 << self.bucket_bits];
        let mut seen = vec![0u64; (1usize << (self.slot_bits + self.bucket_bits)).div_ceil(64)];
        for entry in entries {
            let top = self.hash(entry.key | ignored);
            if seen[top / 64] >> (top % 64) & 1 != 0 {
                return None;
            }
            seen[top / 64] |= 1 << (top % 64);
            buckets[top % (1 << self.bucket_bits)].push((top >> self.bucket_bits, *entry));
        }
        self.slots = vec![None; 1 << self.slot_bits];
        self.displacements = vec![0; if self.bucket_bits == 0 { 0 } else { buckets.len() }];
        let mut order = (0..buckets.len()).collect_vec();
        sort_by_key(&mut order, |&bucket| std::cmp::Reverse(buckets[bucket].len()));
        for bucket in order {
            let keys = &buckets[bucket];
            let fits =
                |shift: &usize| keys.iter().all(|(slot, _)| self.slots[slot ^ shift].is_none());
            let shift = (0..self.slots.len()).find(fits)?;
            for &(slot, entry) in keys {
                self.slots[slot ^ shift] = Some(entry);
            }
            if let Some(displacement) = self.displacements.get_mut(bucket) {
                *displacement = shift as u16;
            }
        }
        Some(self)
    }

    /// The runtime's `table`.
    pub fn bytes(&self) -> Vec<u8> {
        let key_size = if self.long { KEY_BYTES } else { KEY_BYTES / 2 };
        let mut bytes = vec![0xFF; PADDING_BYTES];
        bytes[KEY_BYTES - key_size..KEY_BYTES].fill(0);
        // A free slot repeats some word's entry, which is right for whatever matches it.
        let any = self.slots.iter().find_map(|&slot| slot);
        let entries = self.slots.iter().filter_map(|slot| slot.or(any));
        for entry in entries.clone() {
            let key = if self.case == Case::Ignored { entry.key | CASE_BITS } else { entry.key };
            bytes.extend_from_slice(&key.to_le_bytes()[..key_size]);
            if self.case == Case::Masked {
                bytes.extend_from_slice(&entry.fold.to_le_bytes()[..key_size]);
            }
        }
        let shorts = entries.map(|entry| entry.action).chain(self.displacements.iter().copied());
        bytes.push_all(shorts.flat_map(u16::to_le_bytes));
        bytes
    }

    pub fn word_count(&self) -> usize {
        self.slots.iter().flatten().count()
    }
}

/// The table's shape, a line for each full slot, and one for each word that is compared in full.
impl fmt::Debug for KeywordTable {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let action = |action: u32| {
            if action == ActionId::INTERPRET.0 {
                "undecided".into()
            } else {
                format!("action {action}")
            }
        };
        writeln!(
            f,
            "{} slots, {} displacements, case {:?}",
            self.slots.len(),
            self.displacements.len(),
            self.case
        )?;
        for (slot, entry) in self.slots.iter().enumerate() {
            let Some(Entry { key, action: number, .. }) = entry else { continue };
            let key = key.to_le_bytes();
            let length = key.iter().rposition(|&byte| byte != 0xFF).map_or(0, |last| last + 1);
            writeln!(f, "{slot}: {} → {}", key[..length].escape_ascii(), action((*number).into()))?;
        }
        let mut words = self.long_words.iter();
        words.try_for_each(|word| {
            writeln!(f, "in full: {} → {}", word.text.escape_ascii(), action(word.action.0))
        })
    }
}

/// A fixed sequence, so that builds repeat.
fn next_random(seed: &mut u64) -> u64 {
    *seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*seed ^ *seed >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93);
    (mixed ^ mixed >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93)
}

#[cfg(test)]
mod tests {
    use crate::fixtures::{assert_picture, shortcuts};

    #[test]
    fn each_keyword_has_a_slot() {
        assert_picture(
            &shortcuts(&["[a-z]+", "if", "do|else"]).keywords.remove(0).unwrap(),
            r"
            4 slots, 0 displacements, case Exact
            0: do → action 2
            1: else → action 2
            2: if → action 1
        ",
        );
    }

    #[test]
    fn a_long_keyword_is_compared_in_full() {
        assert_picture(
            &shortcuts(&["[A-Za-z_]+", "(?i-u)current_transform_group", "(?i-u)do"])
                .keywords
                .remove(0)
                .unwrap(),
            r"
            2 slots, 0 displacements, case Ignored
            0: do → action 2
            1: current_transfor → undecided
            in full: current_transform_group → action 1
        ",
        );
    }
}
