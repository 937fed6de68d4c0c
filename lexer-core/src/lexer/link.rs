//! All that a lexer knows of streams and documents: that its input may go on, and that its owner may
//! want to know what it has read.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::marker::PhantomData;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
#[cfg(feature = "std")]
use core::{mem::ManuallyDrop, panic::AssertUnwindSafe};

#[cfg(feature = "std")]
use send_wrapper::SendWrapper;

#[cfg(feature = "alloc")]
use crate::scan::SavedSearch;

/// Says whether some input, and whether more may follow it, is enough.
pub(crate) type Enough<'a> = dyn FnMut(&[u8], bool) -> bool + 'a;

/// Input that can be read in the middle of a callback.
#[cfg(feature = "std")]
pub(crate) trait MoreInput<S: ?Sized> {
    /// Reads until there is `enough`, the input ends or a read fails. Gives a text that starts
    /// with `source`, and whether yet more may follow it. The match in hand begins at `start`.
    fn extend<'s>(&'s self, source: &'s S, start: usize, enough: &mut Enough<'_>) -> (&'s S, bool);
}

/// A stream need not be `Sync`, so it serves only the thread that called for the token.
#[cfg(feature = "std")]
type OnThisThread<T> = AssertUnwindSafe<ManuallyDrop<SendWrapper<T>>>;

/// Tells the owner of the input what callbacks, and any clones of their lexer, have read and lacked.
#[derive(Default)]
pub(crate) struct Watch {
    starved: AtomicBool,
    /// Whether the owner wants the next two.
    measures: bool,
    reach: AtomicUsize,
    peeked: AtomicBool,
}

#[cfg(feature = "alloc")]
impl Watch {
    pub fn measuring() -> Self {
        Self { measures: true, ..Self::default() }
    }

    /// The offset before which lies all that exact scans and callbacks have read since the last call.
    #[inline]
    pub fn take_reach(&self) -> usize {
        let reach = self.reach.load(Relaxed);
        self.reach.store(0, Relaxed);
        reach
    }

    /// Call between matches.
    #[inline]
    pub fn forget_peek(&self) {
        self.peeked.store(false, Relaxed);
    }

    /// Whether input was lacking since the last call.
    #[inline]
    pub fn take_starved(&self) -> bool {
        let starved = self.starved.load(Relaxed);
        self.starved.store(false, Relaxed);
        starved
    }
}

/// From a callback's lexer to the input on which its source is a window.
pub(crate) struct Link<'s, S: ?Sized> {
    /// The offset of the source in that input.
    pub origin: u64,
    watch: &'s Watch,
    /// The search that ran out of input. The callback need not run again before it is over.
    #[cfg(feature = "alloc")]
    pub awaited: Option<Box<SavedSearch>>,
    /// Its lexer may not take the fast path.
    pub must_be_exact: bool,
    #[cfg(feature = "std")]
    more: Option<OnThisThread<&'s dyn MoreInput<S>>>,
    source: PhantomData<&'s S>,
}

impl<'s, S: ?Sized> Link<'s, S> {
    #[inline]
    pub fn new(origin: u64, watch: &'s Watch) -> Self {
        Self {
            origin,
            watch,
            must_be_exact: false,
            #[cfg(feature = "alloc")]
            awaited: None,
            #[cfg(feature = "std")]
            more: None,
            source: PhantomData,
        }
    }

    #[cfg(feature = "std")]
    #[inline]
    pub fn reading_from(self, more: &'s dyn MoreInput<S>) -> Self {
        Self { more: Some(AssertUnwindSafe(ManuallyDrop::new(SendWrapper::new(more)))), ..self }
    }

    #[cfg(feature = "std")]
    fn more(&self) -> Option<&'s dyn MoreInput<S>> {
        self.more.as_ref().filter(|more| more.valid()).map(|more| **more.0)
    }

    /// See [`MoreInput::extend`]. `None` if nothing can be read from here.
    #[cfg_attr(not(feature = "std"), allow(unused_variables))]
    pub fn extend(
        &self,
        source: &'s S,
        start: usize,
        enough: &mut Enough<'_>,
    ) -> Option<(&'s S, bool)> {
        #[cfg(feature = "std")]
        if let Some(more) = self.more() {
            return Some(more.extend(source, start, enough));
        }
        None
    }

    #[inline]
    pub fn is_measured(&self) -> bool {
        self.watch.measures
    }

    #[inline]
    pub fn note_reach(&self, offset: usize) {
        self.watch.reach.store(offset.max(self.watch.reach.load(Relaxed)), Relaxed);
    }

    #[inline]
    pub fn note_peek(&self) {
        self.watch.peeked.store(true, Relaxed);
    }

    /// A callback that has taken the remainder, and fails, may have searched all of it.
    pub fn note_refusal(&self) {
        if self.watch.peeked.load(Relaxed) {
            self.note_reach(usize::MAX);
        }
    }

    pub fn starve(&self) {
        self.watch.starved.store(true, Relaxed);
    }
}

impl<S: ?Sized> Clone for Link<'_, S> {
    fn clone(&self) -> Self {
        let link = Self::new(self.origin, self.watch);
        #[cfg(feature = "std")]
        if let Some(more) = self.more() {
            return link.reading_from(more);
        }
        link
    }
}
