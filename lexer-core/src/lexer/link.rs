//! The one thing that a lexer knows about streams: that its input may go on.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::marker::PhantomData;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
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

/// Tells the owner of the input what callbacks, and any clones of their lexer, have lacked.
#[derive(Default)]
pub(crate) struct Watch {
    starved: AtomicBool,
}

#[cfg(feature = "alloc")]
impl Watch {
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
    /// A stream need not be `Sync`, so it serves only the thread that called for the token.
    #[cfg(feature = "std")]
    more: Option<AssertUnwindSafe<ManuallyDrop<SendWrapper<&'s dyn MoreInput<S>>>>>,
    source: PhantomData<&'s S>,
}

impl<'s, S: ?Sized> Link<'s, S> {
    #[inline]
    pub fn new(origin: u64, watch: &'s Watch) -> Self {
        Self {
            origin,
            watch,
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
