//! All that a lexer knows of streams and documents: its source is a window on some longer input,
//! more of which it may be able to read.

use core::marker::PhantomData;

#[cfg(feature = "std")]
use core::{mem::ManuallyDrop, panic::AssertUnwindSafe};

#[cfg(feature = "std")]
use send_wrapper::SendWrapper;

use crate::lexer::driver::ReadLog;
#[cfg(feature = "alloc")]
use crate::scan::AwaitedSlot;

/// Says whether the bytes so far, after which more may follow, are enough.
pub(crate) type EnoughSoFar<'a> = dyn FnMut(&[u8]) -> bool + 'a;

/// Input that can be read in the middle of a callback.
#[cfg(feature = "std")]
pub(crate) trait MoreInput<S: ?Sized> {
    /// Reads until there is `enough`, the input ends or a read fails. Gives a text that starts with
    /// `source`, and whether yet more may follow it. The current match begins at `start`.
    fn extend<'s>(
        &'s self,
        source: &'s S,
        start: usize,
        enough: &mut EnoughSoFar<'_>,
    ) -> (&'s S, bool);
}

/// A [`MoreInput`], as a link holds it. A stream need not be `Sync`, so it serves only the thread
/// that called for the token.
#[cfg(feature = "std")]
struct Supply<'s, S: ?Sized> {
    input: AssertUnwindSafe<ManuallyDrop<SendWrapper<&'s dyn MoreInput<S>>>>,
    /// Gives the input, and another supply of it, if this is that thread. It is a function pointer
    /// so that the code which tells threads apart is linked only into a program with a `Reader`.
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

/// The link from a callback's lexer to the input on which its source is a window.
pub(crate) struct Link<'s, S: ?Sized> {
    /// Where the lexer notes what it has read and lacked.
    pub log: &'s ReadLog,
    /// The search for a delimiter that ran out of input. The callback need not run again before
    /// that search is over.
    #[cfg(feature = "alloc")]
    pub awaited: AwaitedSlot,
    /// The stream to read more from, under a `Reader`.
    #[cfg(feature = "std")]
    more: Option<Supply<'s, S>>,
    source: PhantomData<&'s S>,
}

impl<'s, S: ?Sized> Link<'s, S> {
    #[inline]
    pub fn new(log: &'s ReadLog) -> Self {
        Self {
            log,
            #[cfg(feature = "alloc")]
            awaited: AwaitedSlot::default(),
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
            ..Self::new(self.log)
        }
    }
}
