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

use crate::machine::{Tables, Text};
#[cfg(feature = "alloc")]
use crate::scan::SavedSearch;

/// Says whether some input is enough.
pub type Enough<'a> = dyn FnMut(Text<'_>) -> bool + 'a;

/// That, for bytes after which more may follow.
pub(crate) type EnoughSoFar<'a> = dyn FnMut(&[u8]) -> bool + 'a;

/// Input that can be read in the middle of a callback.
#[cfg(feature = "std")]
pub(crate) trait MoreInput<S: ?Sized> {
    /// Reads until there is `enough`, the input ends or a read fails. Gives a text that starts
    /// with `source`, and whether yet more may follow it. The match in hand begins at `start`.
    fn extend<'s>(
        &'s self,
        source: &'s S,
        start: usize,
        enough: &mut EnoughSoFar<'_>,
    ) -> (&'s S, bool);
}

/// Such input, as a link holds it. A stream need not be `Sync`, so it serves only the thread that
/// called for the token.
#[cfg(feature = "std")]
struct Supply<'s, S: ?Sized> {
    input: AssertUnwindSafe<ManuallyDrop<SendWrapper<&'s dyn MoreInput<S>>>>,
    /// Gives the input, and another supply of it, on that thread. Behind a pointer, the code that
    /// tells threads apart is linked only with a `Reader`.
    open: Opener<'s, S>,
}

#[cfg(feature = "std")]
type Opener<'s, S> = fn(&Supply<'s, S>) -> Option<(&'s dyn MoreInput<S>, Supply<'s, S>)>;

#[cfg(feature = "std")]
impl<'s, S: ?Sized> Supply<'s, S> {
    #[inline]
    fn new(input: &'s dyn MoreInput<S>) -> Self {
        Self {
            input: AssertUnwindSafe(ManuallyDrop::new(SendWrapper::new(input))),
            open: |this| this.input.valid().then(|| (**this.input.0, Self::new(**this.input.0))),
        }
    }
}

/// Tells the owner of the input what callbacks, and any clones of their lexer, have read and lacked.
#[derive(Default)]
pub struct Watch {
    /// The offset of the source in that input.
    pub(crate) origin: u64,
    starved: AtomicBool,
    /// Whether the owner wants the next two.
    measures: bool,
    reach: AtomicUsize,
    peeked: AtomicBool,
}

impl Watch {
    #[inline]
    pub(crate) fn is_measured(&self) -> bool {
        self.measures
    }

    /// Tells a `Document` that the current item depends on the text before `offset`.
    #[inline]
    pub(crate) fn note_reach(&self, offset: usize, tables: &Tables) {
        let offset = offset.saturating_add(tables.overread as usize);
        self.reach.store(offset.max(self.reach.load(Relaxed)), Relaxed);
    }

    #[inline]
    pub(crate) fn note_peek(&self) {
        self.peeked.store(true, Relaxed);
    }

    /// A callback that has taken the remainder, and fails, may have searched all of it.
    pub(crate) fn note_refusal(&self) {
        if self.peeked.load(Relaxed) {
            self.reach.store(usize::MAX, Relaxed);
        }
    }

    pub(crate) fn starve(&self) {
        self.starved.store(true, Relaxed);
    }
}

#[cfg(feature = "alloc")]
impl Watch {
    pub(crate) fn measuring(origin: u64) -> Self {
        Self { origin, measures: true, ..Self::default() }
    }

    /// The offset before which lies all that exact scans and callbacks have read since the last call.
    #[inline]
    pub(crate) fn take_reach(&self) -> usize {
        let reach = self.reach.load(Relaxed);
        self.reach.store(0, Relaxed);
        reach
    }

    /// Call between matches.
    #[inline]
    pub(crate) fn forget_peek(&self) {
        self.peeked.store(false, Relaxed);
    }

    /// Whether input was lacking since the last call.
    #[inline]
    pub(crate) fn take_starved(&self) -> bool {
        let starved = self.starved.load(Relaxed);
        self.starved.store(false, Relaxed);
        starved
    }
}

/// From a callback's lexer to the input on which its source is a window.
pub(crate) struct Link<'s, S: ?Sized> {
    pub watch: &'s Watch,
    /// The search that ran out of input. The callback need not run again before it is over.
    #[cfg(feature = "alloc")]
    pub awaited: Option<Box<SavedSearch>>,
    #[cfg(feature = "std")]
    more: Option<Supply<'s, S>>,
    source: PhantomData<&'s S>,
}

impl<'s, S: ?Sized> Link<'s, S> {
    #[inline]
    pub fn new(watch: &'s Watch) -> Self {
        Self {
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
        Self { more: Some(Supply::new(more)), ..self }
    }

    #[cfg(feature = "std")]
    fn open(&self) -> Option<(&'s dyn MoreInput<S>, Supply<'s, S>)> {
        self.more.as_ref().and_then(|supply| (supply.open)(supply))
    }

    /// See [`MoreInput::extend`]. `None` if nothing can be read from here.
    #[cfg_attr(not(feature = "std"), allow(unused_variables))]
    pub fn extend(
        &self,
        source: &'s S,
        start: usize,
        enough: &mut EnoughSoFar<'_>,
    ) -> Option<(&'s S, bool)> {
        #[cfg(feature = "std")]
        if let Some((more, _)) = self.open() {
            return Some(more.extend(source, start, enough));
        }
        None
    }
}

impl<S: ?Sized> Clone for Link<'_, S> {
    fn clone(&self) -> Self {
        Self {
            #[cfg(feature = "std")]
            more: self.open().map(|(_, supply)| supply),
            ..Self::new(self.watch)
        }
    }
}
