//! The occurrences of one string, from left to right, in linear time and constant space.
//!
//! After a mismatch, Knuth, Morris and Pratt shift by the period of the part that matched, and
//! keep a table of periods. Here, as Crochemore showed, no table is needed. If that part is at
//! least three periods long, the period is that of its greatest suffix, which one pass finds; it is
//! kept for as long as it holds. If not, a shift by a third of the part skips nothing, and pays
//! for comparing the rest again.

use super::runs::run_until;
use super::vector::Vector;
use crate::text::meter;

/// A part this short is compared again after a shift by one.
const SHORT: usize = 8;

/// The first place at which the string may yet occur.
#[derive(Clone, Copy, Default)]
pub(super) struct Finder {
    pub at: usize,
    /// So many bytes there are known to match.
    pub matched: usize,
    /// The string's first `periodic` bytes have this least period.
    period: usize,
    periodic: usize,
}

impl Finder {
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

    /// Leaves the current place.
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
