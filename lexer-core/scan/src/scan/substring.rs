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
    /// ASCII letters match in either case.
    folds: bool,
}

impl SubstringSearch {
    pub fn new(at: usize, folds: bool) -> Self {
        Self { at, folds, ..Self::default() }
    }

    /// What `byte` is compared as.
    #[inline(always)]
    fn key(&self, byte: u8) -> u8 {
        if self.folds {
            byte.to_ascii_lowercase()
        } else {
            byte
        }
    }

    /// How many bytes at the starts of two texts agree.
    fn common(&self, one: &[u8], other: &[u8]) -> usize {
        one.iter().zip(other).take_while(|(&a, &b)| self.key(a) == self.key(b)).count()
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
                let near = &bytes[..bytes.len().min(last + 1)];
                let test = |byte: u8| {
                    let other =
                        if self.folds && byte.is_ascii_alphabetic() { byte ^ 0x20 } else { byte };
                    move |v: NativeVector| v.is(byte).or(v.is(other))
                };
                let (is_first, first) = (test(needle[0]), self.key(needle[0]));
                if let Some(is_second) = needle.get(1).copied().map(test) {
                    self.at = run_until_pair::<true>(
                        near,
                        self.at,
                        |v| is_first(v).bits(),
                        |v| is_second(v).bits(),
                    );
                }
                self.at =
                    run_until::<true, true>(near, self.at, is_first, |b| self.key(b) != first);
            }
            if self.at > last {
                return;
            }
            let (wanted, rest) = (&needle[self.matched..], &bytes[self.at + self.matched..]);
            let same = self.common(wanted, rest);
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
            let period = period_of_greatest_suffix(&needle[..matched], |byte| self.key(byte));
            if 3 * period > matched
                || self.common(&needle[period..matched], needle) < matched - period
            {
                self.at += matched / 3 + 1;
                return;
            }
            let more = self.common(
                &needle[matched..needle.len().min(2 * matched)],
                &needle[matched - period..],
            );
            (self.period, self.periodic) = (period, matched + more);
        }
        (self.at, self.matched) = (self.at + self.period, matched - self.period);
    }
}

fn period_of_greatest_suffix(word: &[u8], key: impl Fn(u8) -> u8) -> usize {
    let (mut best, mut rival, mut common, mut period) = (0, 1, 0, 1);
    while let Some(byte) = word.get(rival + common) {
        match key(*byte).cmp(&key(word[best + common])) {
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
