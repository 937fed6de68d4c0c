//! Spans in eight bytes each, in a source of any size.

use alloc::vec::Vec;

use crate::scan::base_of;
use crate::text::Span;

/// In place of an end that is too far from its base.
pub(super) const FAR: u32 = u32::MAX;

/// Spans that count from one base.
#[derive(Clone, Default)]
struct Part {
    /// The index of this part's first span among all spans.
    first: usize,
    base: usize,
    /// How many entries at the start of `spans` are not in use.
    unused: usize,
    spans: Vec<[u32; 2]>,
}

#[derive(Clone, Default)]
pub(super) struct Spans {
    /// The parts before the last. Most sources need none.
    earlier: Vec<Part>,
    last: Part,
    /// The true ends of the spans that end in `FAR`, each with its span's index.
    far_ends: Vec<(usize, usize)>,
}

impl Spans {
    fn len(&self) -> usize {
        self.last.first + self.last.spans.len() - self.last.unused
    }

    pub fn clear(&mut self) {
        self.earlier.clear();
        self.far_ends.clear();
        self.last.spans.clear();
        (self.last.first, self.last.base, self.last.unused) = (0, 0, 0);
    }

    /// The address of the next span.
    pub fn end_address(&self) -> usize {
        self.last.spans.as_ptr_range().end.addr()
    }

    pub fn shrink_to_fit(&mut self) {
        self.last.spans.shrink_to_fit();
    }

    #[inline]
    pub fn get(&self, index: usize) -> Span {
        let part = match index >= self.last.first {
            true => &self.last,
            false => &self.earlier[self.earlier.partition_point(|part| part.first <= index) - 1],
        };
        let [start, end] = part.spans[index - part.first + part.unused];
        let end = match end {
            FAR => self.far_ends[self.far_ends.partition_point(|&(far, _)| far < index)].1,
            _ => part.base + end as usize,
        };
        part.base + start as usize..end
    }

    #[inline(always)]
    pub fn push(&mut self, span: Span) {
        let (start, end) =
            (span.start.wrapping_sub(self.last.base), span.end.wrapping_sub(self.last.base));
        if (start | end) < FAR as usize {
            self.last.spans.push([start as u32, end as u32]);
        } else {
            self.push_far(span);
        }
    }

    /// Adds `count` spans to be filled in, and cut back by [`truncate`](Self::truncate). The base
    /// must be zero.
    #[inline]
    pub fn slots(&mut self, count: usize) -> &mut [[u32; 2]] {
        let len = self.last.spans.len();
        self.last.spans.resize(len + count, [0; 2]);
        &mut self.last.spans[len..]
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.last.spans.truncate(len);
    }

    #[cold]
    fn push_far(&mut self, span: Span) {
        let base = base_of(span.start);
        let end = u32::try_from(span.end - base).unwrap_or(FAR);
        self.far_ends.extend((end == FAR).then_some((self.len(), span.end)));
        self.extend(base, &[[(span.start - base) as u32, end]]);
    }

    #[inline]
    pub fn extend(&mut self, base: usize, spans: &[[u32; 2]]) {
        if base != self.last.base {
            self.adopt(base, Vec::new(), 0);
        }
        self.last.spans.extend_from_slice(spans);
    }

    /// Adds `spans[unused..]` without copying them.
    pub fn adopt(&mut self, base: usize, spans: Vec<[u32; 2]>, unused: usize) {
        let part = Part { first: self.len(), base, unused, spans };
        self.earlier.push(core::mem::replace(&mut self.last, part));
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::Spans;

    #[test]
    fn spans_of_any_size_and_place_come_back() {
        const GIB: usize = 1 << 30;
        let all = [
            0..1,
            3 * GIB..4 * GIB - 1,
            4 * GIB..4 * GIB,
            5 * GIB..15 * GIB,
            15 * GIB..15 * GIB + 1,
            7..8,
        ];
        let mut spans = Spans::default();
        all.iter().for_each(|span| spans.push(span.clone()));
        spans.adopt(20 * GIB, std::vec![[9, 9], [1, 2]], 1);
        assert_eq!(core::array::from_fn(|index| spans.get(index)), all);
        assert_eq!(spans.get(6), 20 * GIB + 1..20 * GIB + 2);
    }
}
