//! The occurrences of one string, from left to right, in linear time and constant space.
//!
//! After a mismatch, Knuth, Morris and Pratt shift by the period of the part that matched, and keep
//! a table of periods. Here, as Crochemore showed, no table is needed. If that part is at least
//! three periods long, the period is that of its greatest suffix, which one pass finds; it is kept
//! for as long as it holds. If not, a shift by a third of the part skips nothing, and pays for
//! comparing the rest again.
//!
//! So where `abababababx` has matched ten bytes and fails, the search shifts by 2 and keeps the
//! eight bytes that still match. Where `abcdefghijx` has, it shifts by 4 and starts afresh.

use super::runs::{run_until, run_until_pair};
use super::vector::{NativeVector, Vector};
use crate::text::meter;

/// A matched part this short is simply compared again after a shift by one.
const SHORT: usize = 8;

/// A search for a string, the *needle*, that is under way.
#[derive(Clone, Copy, Default)]
pub(super) struct SubstringSearch {
    /// The first place at which the needle may yet occur.
    pub at: usize,
    /// How many bytes at that place are known to match.
    pub matched: usize,
    /// The least period of the needle's first `periodic` bytes.
    period: usize,
    periodic: usize,
}

impl SubstringSearch {
    pub fn new(at: usize) -> Self {
        Self { at, ..Self::default() }
    }

    /// Moves to the first place from `from` on where `needle`, or as much of it as `bytes` have
    /// room for, occurs. It gives up once it is past `last`.
    pub fn seek(&mut self, needle: &[u8], bytes: &[u8], from: usize, last: usize) {
        loop {
            while self.at < from {
                self.shift(needle);
                self.at = if self.matched == 0 { self.at.max(from) } else { self.at };
            }
            if self.matched == 0 {
                let (first, near) = (needle[0], &bytes[..bytes.len().min(last + 1)]);
                if let Some(&second) = needle.get(1) {
                    let [is_first, is_second] =
                        [first, second].map(|byte| move |v: NativeVector| v.is(byte).bits());
                    self.at = run_until_pair::<true>(near, self.at, is_first, is_second);
                }
                self.at = run_until::<true, true>(near, self.at, |v| v.is(first), |b| b != first);
            }
            if self.at > last {
                return;
            }
            let (wanted, rest) = (&needle[self.matched..], &bytes[self.at + self.matched..]);
            let same = wanted.iter().zip(rest).take_while(|(a, b)| a == b).count();
            meter::read(same + 1);
            self.matched += same;
            if same == wanted.len().min(rest.len()) {
                return;
            }
            self.shift(needle);
        }
    }

    /// Moves on from the current place to the next at which the needle may occur.
    pub fn shift(&mut self, needle: &[u8]) {
        let matched = core::mem::take(&mut self.matched);
        if matched <= SHORT {
            self.at += 1;
            return;
        }
        if !(3 * self.period..=self.periodic).contains(&matched) {
            meter::read(matched);
            let period = period_of_greatest_suffix(&needle[..matched]);
            if 3 * period > matched || needle[period..matched] != needle[..matched - period] {
                self.at += matched / 3 + 1;
                return;
            }
            let more = needle[matched..].iter().zip(&needle[matched - period..]);
            let more = more.take_while(|(a, b)| a == b).take(matched).count();
            (self.period, self.periodic) = (period, matched + more);
        }
        (self.at, self.matched) = (self.at + self.period, matched - self.period);
    }
}

fn period_of_greatest_suffix(word: &[u8]) -> usize {
    let (mut best, mut rival, mut common, mut period) = (0, 1, 0, 1);
    while let Some(byte) = word.get(rival + common) {
        match byte.cmp(&word[best + common]) {
            core::cmp::Ordering::Equal if common + 1 < period => common += 1,
            core::cmp::Ordering::Greater => {
                (best, rival, common, period) = (rival, rival + 1, 0, 1)
            }
            core::cmp::Ordering::Equal => (rival, common) = (rival + period, 0),
            core::cmp::Ordering::Less => {
                (rival, common) = (rival + common + 1, 0);
                period = rival - best;
            }
        }
    }
    period
}
