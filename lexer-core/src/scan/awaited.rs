//! Searches that outlive their callback. A stream whose callback has run out of input in one of them
//! need not call that callback again before the search is over, which keeps its time linear.

use alloc::vec::Vec;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::closer::CloserSearch;
use super::delimiter::DelimiterSearch;
use crate::machine::Input;

/// A search that waits for more input.
pub(crate) trait Awaited: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    /// Goes on in a longer `input`, and says whether the search has ended there.
    fn is_over(&mut self, input: Input<'_>) -> bool;

    /// Follows a buffer that has dropped `count` bytes, all from before the token.
    fn rebase(&mut self, count: usize);
}

impl Awaited for DelimiterSearch<Vec<u8>> {
    fn is_over(&mut self, input: Input<'_>) -> bool {
        self.resume(input.bytes, input.partial).is_some()
    }

    fn rebase(&mut self, count: usize) {
        Self::rebase(self, count);
    }
}

impl<const WITNESSES: usize> Awaited for CloserSearch<WITNESSES> {
    fn is_over(&mut self, input: Input<'_>) -> bool {
        self.resume(input).is_some()
    }

    fn rebase(&mut self, count: usize) {
        Self::rebase(self, count);
    }
}
