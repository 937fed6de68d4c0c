//! Arrays whose length a grammar sets. It is zero where the grammar has no use for one.

use core::panic::{RefUnwindSafe, UnwindSafe};

/// Plain data with a blank value.
pub trait Element: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// The blank value.
    const EMPTY: Self;
}

impl Element for u8 {
    const EMPTY: Self = 0;
}

impl Element for u64 {
    const EMPTY: Self = 0;
}

impl<T: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Element for Option<T> {
    const EMPTY: Self = None;
}

impl<E: Element, const N: usize> Element for [E; N] {
    const EMPTY: Self = [E::EMPTY; N];
}

/// `[E; N]` for some `N`.
pub trait Array<E>: Element {
    /// The length `N`.
    const LEN: usize;

    /// The elements.
    fn slice(&self) -> &[E];

    /// The elements, to change.
    fn slice_mut(&mut self) -> &mut [E];
}

impl<E: Element, const N: usize> Array<E> for [E; N] {
    const LEN: usize = N;

    #[inline(always)]
    fn slice(&self) -> &[E] {
        self
    }

    #[inline(always)]
    fn slice_mut(&mut self) -> &mut [E] {
        self
    }
}
