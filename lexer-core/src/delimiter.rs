//! The search for a closing delimiter, which can stop at the end of a buffer and go on later.

use crate::fast::{run_until, Vector};

/// A search for the `close` that ends one open level.
#[derive(Clone, Copy)]
pub struct Search<'d> {
    /// Empty if levels do not nest.
    pub(crate) open: &'d [u8],
    pub(crate) close: &'d [u8],
    pub(crate) pos: usize,
    pub(crate) depth: usize,
}

impl<'d> Search<'d> {
    pub(crate) fn new(pos: usize, open: &'d [u8], close: &'d [u8]) -> Self {
        Self { open, close, pos, depth: 1 }
    }

    /// The offset after the closing delimiter, if `bytes` hold it. Where both delimiters stand
    /// at one place the longer counts, and of equal ones `close`.
    pub(crate) fn resume(&mut self, bytes: &[u8], partial: bool) -> Option<usize> {
        let Some(&closer) = self.close.first() else {
            return Some(self.pos);
        };
        let opener = self.open.first().copied().unwrap_or(closer);
        while self.depth > 0 {
            let is_plain = |byte| byte != closer && byte != opener;
            self.pos =
                run_until::<true>(bytes, self.pos, |v| v.is(closer).or(v.is(opener)), is_plain);
            let rest = &bytes[self.pos..];
            let cut_short = |whole: &[u8]| rest.len() < whole.len() && whole.starts_with(rest);
            if rest.is_empty() || partial && (cut_short(self.open) || cut_short(self.close)) {
                return None;
            }
            let opens = !self.open.is_empty() && rest.starts_with(self.open);
            if rest.starts_with(self.close) && !(opens && self.open.len() > self.close.len()) {
                self.depth -= 1;
                self.pos += self.close.len();
            } else if opens {
                self.depth += 1;
                self.pos += self.open.len();
            } else {
                self.pos += 1;
            }
        }
        Some(self.pos)
    }
}
