//! The search for a closing delimiter, which can stop at the end of a buffer and go on later.
//!
//! Two substring searches run side by side. The one for the closer goes first, and the one for the
//! opener then looks only as far as that has got. In `a /* b */ c */`, the closer is found at 7,
//! and an opener at 2 makes the depth two. So the closer at 7 is passed, and the one at 12 ends the
//! search.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::substring::SubstringSearch;

/// A search for the `close` that ends one open level. `D` holds a delimiter.
#[derive(Clone, Copy)]
pub struct DelimiterSearch<D> {
    /// The opening delimiter. It is empty if levels do not nest.
    open: D,
    close: D,
    opener: SubstringSearch,
    closer: SubstringSearch,
    /// The end of the last delimiter taken.
    pos: usize,
    /// How many levels are open.
    depth: usize,
}

impl<D: AsRef<[u8]>> DelimiterSearch<D> {
    pub fn new(pos: usize, open: D, close: D) -> Self {
        Self {
            open,
            close,
            opener: SubstringSearch::new(pos),
            closer: SubstringSearch::new(pos),
            pos,
            depth: 1,
        }
    }

    /// The offset after the closing delimiter, if `bytes` hold it. Where both delimiters stand
    /// at one place the longer counts, and of equal ones `close`.
    pub fn resume(&mut self, bytes: &[u8], partial: bool) -> Option<usize> {
        let (open, close) = (self.open.as_ref(), self.close.as_ref());
        while self.depth > 0 && !close.is_empty() {
            self.closer.seek(close, bytes, self.pos, bytes.len());
            if self.closer.matched < close.len() {
                return None;
            }
            let last = self.closer.at;
            let mut opens = false;
            while !open.is_empty() && !opens {
                self.opener.seek(open, bytes, self.pos, last);
                if self.opener.at > last || self.opener.at == last && open.len() <= close.len() {
                    break;
                }
                opens = self.opener.matched == open.len();
                match (opens, partial) {
                    (true, _) => {}
                    (false, true) => return None,
                    (false, false) => self.opener.shift(open),
                }
            }
            (self.pos, self.depth) = match opens {
                true => (self.opener.at + open.len(), self.depth + 1),
                false => (last + close.len(), self.depth - 1),
            };
        }
        Some(self.pos)
    }

    /// A copy that owns its delimiters.
    #[cfg(feature = "alloc")]
    pub fn save(&self) -> DelimiterSearch<Vec<u8>> {
        let Self { opener, closer, pos, depth, .. } = *self;
        let (open, close) = (self.open.as_ref().to_vec(), self.close.as_ref().to_vec());
        DelimiterSearch { open, close, opener, closer, pos, depth }
    }

    /// Follows a buffer that has dropped `count` bytes, all from before the search's start.
    #[cfg(feature = "alloc")]
    pub fn rebase(&mut self, count: usize) {
        for offset in [&mut self.pos, &mut self.opener.at, &mut self.closer.at] {
            *offset -= count;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::DelimiterSearch;

    fn naive(text: &[u8], open: &[u8], close: &[u8], partial: bool) -> Option<usize> {
        let (mut pos, mut depth) = (0, 1);
        while depth > 0 {
            let rest = text.get(pos..).filter(|rest| !rest.is_empty())?;
            let is_cut = |whole: &[u8]| rest.len() < whole.len() && whole.starts_with(rest);
            if partial && (is_cut(open) || is_cut(close)) {
                return None;
            }
            let opens = !open.is_empty() && rest.starts_with(open);
            (pos, depth) = match rest.starts_with(close) && !(opens && open.len() > close.len()) {
                true => (pos + close.len(), depth - 1),
                false if opens => (pos + open.len(), depth + 1),
                false => (pos + 1, depth),
            };
        }
        Some(pos)
    }

    #[test]
    fn periodic_delimiters_are_found_as_a_naive_search_finds_them() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut found = 0;
        for _ in 0..4000 {
            let mut word = |most: usize| -> Vec<u8> {
                (0..rng.usize(1..=most)).map(|_| rng.u8(b'a'..=b'b')).collect()
            };
            let inner = word(3);
            let unit = [inner.repeat(word(5).len()), word(2)].concat();
            let ends = [word(2), word(2)];
            let [mut open, close] = ends.map(|end| {
                let body = if rng.bool() { &unit } else { &inner };
                [body.repeat(rng.usize(..6)), end].concat()
            });
            open.truncate(if rng.u32(..4) == 0 { 0 } else { usize::MAX });
            let pieces = [&open[..], &close, &close, &unit, &unit, &inner, b"a", b"b"];
            let text: Vec<u8> = (0..12).flat_map(|_| pieces[rng.usize(..8)]).copied().collect();
            let mut search = DelimiterSearch::new(0, &open, &close);
            for end in (0..text.len()).step_by(rng.usize(1..30)) {
                let part = &text[..end];
                assert_eq!(search.resume(part, true), naive(part, &open, &close, true));
            }
            let expected = naive(&text, &open, &close, false);
            assert_eq!(search.resume(&text, false), expected);
            found += usize::from(expected.is_some());
        }
        assert!(found > 2000);
    }
}
