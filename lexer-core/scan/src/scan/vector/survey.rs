//! One pass of vectors over a stream's bytes, which counts their line ends and finds out whether they are
//! ASCII. Bytes that are become a `str` where they lie, so a stream copies and checks nothing again.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use alloc::vec::Vec;

use crate::text::{arrays, meter, Span};

/// The most bytes of one survey. Its counters are single bytes, one for each lane.
pub const LONGEST_SURVEY: usize = 255 * LANES;
const LANES: usize = 32;

/// What a pass has found in some bytes.
#[derive(Clone, Copy)]
pub struct Survey {
    /// How many are `\n`.
    pub feeds: usize,
    pub has_returns: bool,
    pub is_ascii: bool,
}

impl Survey {
    /// The survey of at most [`LONGEST_SURVEY`] bytes.
    #[inline]
    pub fn of(bytes: &[u8]) -> Self {
        assert!(bytes.len() <= LONGEST_SURVEY);
        #[cfg(all(target_arch = "x86_64", feature = "__hosted", not(feature = "forbid_unsafe")))]
        if std::is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            unsafe fn by_avx2(bytes: &[u8]) -> Survey {
                Survey::by_lanes(bytes)
            }
            // SAFETY: the processor has AVX2.
            return unsafe { by_avx2(bytes) };
        }
        Self::by_lanes(bytes)
    }

    /// The optimiser turns each loop over the lanes into a vector operation.
    #[inline(always)]
    fn by_lanes(bytes: &[u8]) -> Self {
        // Inside a long line there is nothing to count, and one comparison says so.
        let is_plain = |block: &&[u8; 8 * LANES]| {
            block.iter().fold(true, |all, &byte| all & (byte as i8 > b'\r' as i8))
        };
        let rest = &bytes[8 * LANES * arrays(bytes).take_while(is_plain).count()..];
        if rest.is_empty() {
            return Self { feeds: 0, has_returns: false, is_ascii: true };
        }
        let (mut feeds, mut returns, mut all) = ([0u8; LANES], [false; LANES], [0; LANES]);
        for block in arrays::<_, LANES>(rest) {
            for lane in 0..LANES {
                feeds[lane] += u8::from(block[lane] == b'\n');
                returns[lane] |= block[lane] == b'\r';
                all[lane] |= block[lane];
            }
        }
        let last = &rest[rest.len() - rest.len() % LANES..];
        let feeds: u16 = feeds.into_iter().map(u16::from).sum();
        Self {
            feeds: usize::from(feeds) + last.iter().filter(|&&byte| byte == b'\n').count(),
            has_returns: returns.into_iter().fold(false, |any, is| any | is)
                || last.contains(&b'\r'),
            is_ascii: all.into_iter().fold(0, |any, byte| any | byte) < 0x80 && last.is_ascii(),
        }
    }
}

/// Bytes, of which a start is known to be UTF-8.
///
/// `checked <= filled <= bytes.len()`, and `bytes[..checked]` is UTF-8. No method lends those to be changed.
#[derive(Default)]
pub struct Buffer {
    bytes: Vec<u8>,
    checked: usize,
    filled: usize,
    /// Without `unsafe`, the text must be a copy.
    #[cfg(feature = "forbid_unsafe")]
    text: alloc::string::String,
}

impl Buffer {
    /// All the bytes.
    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.filled]
    }

    /// The bytes that are known to be UTF-8.
    #[inline(always)]
    pub fn text(&self) -> &str {
        #[cfg(feature = "forbid_unsafe")]
        return &self.text;
        #[cfg(not(feature = "forbid_unsafe"))]
        // SAFETY: `checked` grows only over bytes that a survey has found ASCII, or `from_utf8` valid, and
        // `drop_front` takes away only whole characters.
        unsafe {
            core::str::from_utf8_unchecked(&self.bytes[..self.checked])
        }
    }

    /// Adds as many bytes as `fill` says that it has put into a room of `most`, and gives their number.
    pub fn fill<E>(
        &mut self,
        most: usize,
        fill: impl FnOnce(&mut [u8]) -> Result<usize, E>,
    ) -> Result<usize, E> {
        self.bytes.resize(self.bytes.len().max(self.filled + most), 0);
        let count = fill(&mut self.bytes[self.filled..][..most])?;
        assert!(count <= most, "a read gave more bytes than it had room for");
        meter::copied(count);
        self.filled += count;
        Ok(count)
    }

    /// Adds a copy of `bytes`.
    pub fn extend(&mut self, bytes: &[u8]) {
        meter::copied(bytes.len());
        self.bytes.truncate(self.filled);
        self.bytes.extend_from_slice(bytes);
        self.filled = self.bytes.len();
    }

    /// The survey of the bytes at `span`. If those are ASCII and adjoin the text, they become part of it.
    #[inline]
    pub fn survey(&mut self, span: Span) -> Survey {
        let survey = Survey::of(&self.bytes()[span.clone()]);
        if survey.is_ascii && span.contains(&self.checked) {
            self.accept(span.end);
        }
        survey
    }

    /// Makes text of all whole characters before `end`, up to the first invalid byte.
    pub fn check(&mut self, end: usize) {
        let unchecked = self.bytes().get(self.checked..end).unwrap_or_default();
        let valid =
            core::str::from_utf8(unchecked).map_or_else(|error| error.valid_up_to(), str::len);
        self.accept(self.checked + valid);
    }

    fn accept(&mut self, end: usize) {
        #[cfg(feature = "forbid_unsafe")]
        self.text
            .push_str(core::str::from_utf8(&self.bytes[self.checked..end]).expect("it is checked"));
        self.checked = end;
    }

    /// The bytes after the text, to change.
    pub fn unchecked(&mut self) -> &mut [u8] {
        &mut self.bytes[self.checked..self.filled]
    }

    /// Removes the first `count` bytes, which must not end inside a character of the text.
    pub fn drop_front(&mut self, count: usize) {
        let of_text = count.min(self.checked);
        assert!(self.text().is_char_boundary(of_text));
        #[cfg(feature = "forbid_unsafe")]
        self.text.drain(..of_text);
        meter::copied(self.filled - count);
        self.bytes.copy_within(count..self.filled, 0);
        (self.checked, self.filled) = (self.checked - of_text, self.filled - count);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_survey_agrees_with_a_naive_count() {
        for length in (0..600).chain([LONGEST_SURVEY]) {
            for (odd, period) in
                [(b'\n', 1), (b'\n', 7), (b'\r', 290), (0x80, 290), (0xFF, 33), (b'\t', 50)]
            {
                let bytes =
                    Vec::from_iter(
                        (1..=length).map(|at| if at % period == 0 { odd } else { b'a' }),
                    );
                let Survey { feeds, has_returns, is_ascii } = Survey::of(&bytes);
                let count = bytes.iter().filter(|&&byte| byte == b'\n').count();
                assert_eq!(
                    (feeds, has_returns, is_ascii),
                    (count, bytes.contains(&b'\r'), bytes.is_ascii())
                );
            }
        }
    }

    #[test]
    fn the_text_ends_before_the_first_byte_that_is_no_whole_character() {
        let mut buffer = Buffer::default();
        buffer.extend(b"ab\xC3\xA9c\xFFd");
        buffer.survey(6..7);
        buffer.survey(0..3);
        assert_eq!(buffer.text(), "");
        buffer.check(3);
        assert_eq!(buffer.text(), "ab");
        buffer.check(7);
        buffer.drop_front(2);
        assert_eq!((buffer.text(), buffer.bytes().len()), ("éc", 5));
    }
}
