//! Searches that outlive their callback. A stream whose callback has run out of input in one of them
//! need not call that callback again before the search is over, which keeps its time linear.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::ManuallyDrop;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::closer::CloserSearch;
use super::delimiter::DelimiterSearch;
use crate::machine::Input;

/// A search that waits for more input.
pub trait Awaited: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    /// Goes on in a longer `input`, and says whether the search has ended there.
    fn is_over(&mut self, input: Input<'_>) -> bool;

    /// Follows a buffer that has dropped `count` bytes, all from before the token.
    fn rebase(&mut self, count: usize);
}

/// A place for an awaited search. It is dropped out of line, since otherwise each function that owns
/// a lexer would save the registers that dropping a box needs.
#[derive(Default)]
pub struct AwaitedSlot(ManuallyDrop<Option<Box<dyn Awaited>>>);

impl AwaitedSlot {
    /// Keeps the search that `make` gives, unless an earlier one is waiting.
    #[inline]
    pub fn offer<A: Awaited + 'static>(&mut self, make: impl FnOnce() -> A) {
        self.0.get_or_insert_with(|| Box::new(make()));
    }

    #[inline]
    pub fn take(&mut self) -> Option<Box<dyn Awaited>> {
        self.0.take()
    }
}

impl Drop for AwaitedSlot {
    #[inline]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn discard(search: Box<dyn Awaited>) {
            drop(search);
        }
        if let Some(search) = self.take() {
            discard(search);
        }
    }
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
