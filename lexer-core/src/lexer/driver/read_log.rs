//! What a lexer tells the owner of its input: how far it has read, and whether it lacked input.

use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::machine::Tables;

/// A stream or a `Document` keeps one of these, and lends it to the lexers of callbacks. Clones of
/// such a lexer share the log and may be on other threads, so its fields are atomic.
#[derive(Default)]
pub struct ReadLog {
    /// The offset of the lexer's source in the whole input.
    pub(crate) origin: u64,
    /// Some lexer has lacked input.
    is_starved: AtomicBool,
    /// The owner is a `Document`, and wants `extent` and `has_seen_remainder`.
    is_measuring: bool,
    /// The *look-ahead extent*: all that the interpreter and callbacks have read lies before it.
    extent: AtomicUsize,
    /// The current callback has called `remainder`.
    has_seen_remainder: AtomicBool,
}

impl ReadLog {
    #[inline]
    pub(crate) fn is_measuring(&self) -> bool {
        self.is_measuring
    }

    /// Notes that the current item depends on the text before `offset`, and on the few bytes
    /// after it that a test may read.
    #[inline]
    pub(crate) fn note_extent(&self, offset: usize, tables: &Tables) {
        self.raise_extent(offset.saturating_add(tables.overread as usize));
    }

    #[inline]
    fn raise_extent(&self, offset: usize) {
        if self.is_measuring && offset > self.extent.load(Relaxed) {
            #[cfg(target_has_atomic = "ptr")]
            self.extent.fetch_max(offset, Relaxed);
            // This target has no atomic update, so the only value that no race can lower is used.
            #[cfg(not(target_has_atomic = "ptr"))]
            self.extent.store(usize::MAX, Relaxed);
        }
    }

    #[inline]
    pub(crate) fn note_remainder(&self) {
        self.has_seen_remainder.store(true, Relaxed);
    }

    /// Notes that a callback has refused its match. If it has taken the remainder, it may have
    /// searched all of that in vain.
    pub(crate) fn note_refusal(&self) {
        if self.has_seen_remainder.load(Relaxed) {
            self.raise_extent(usize::MAX);
        }
    }

    pub(crate) fn note_starved(&self) {
        self.is_starved.store(true, Relaxed);
    }
}

/// The owner's side. It calls these between callbacks, when no other thread has the log.
#[cfg(feature = "alloc")]
impl ReadLog {
    /// The log of a `Document`, for a window at the offset `origin`.
    pub(crate) fn measuring(origin: u64) -> Self {
        Self { origin, is_measuring: true, ..Self::default() }
    }

    /// The look-ahead extent since the last call.
    #[inline]
    pub(crate) fn take_extent(&self) -> usize {
        let extent = self.extent.load(Relaxed);
        self.extent.store(0, Relaxed);
        extent
    }

    /// Forgets that the last callback has called `remainder`.
    #[inline]
    pub(crate) fn forget_remainder(&self) {
        self.has_seen_remainder.store(false, Relaxed);
    }

    /// Whether a lexer has lacked input since the last call.
    #[inline]
    pub(crate) fn take_starved(&self) -> bool {
        let is_starved = self.is_starved.load(Relaxed);
        self.is_starved.store(false, Relaxed);
        is_starved
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use std::sync::Barrier;

    use super::ReadLog;

    #[test]
    fn threads_never_lower_the_extent() {
        let (log, start) = (ReadLog::measuring(0), Barrier::new(2));
        let lowered = std::thread::scope(|scope| {
            let racer = |first: usize| {
                start.wait();
                let is_lowered = |&offset: &usize| {
                    log.raise_extent(offset);
                    log.extent.load(super::Relaxed) < offset
                };
                (first..2_000_000).step_by(2).filter(is_lowered).count()
            };
            // On a system without threads, such as the emulator of `scripts/test-lanes`, nothing can race.
            match std::thread::Builder::new().spawn_scoped(scope, move || racer(1)) {
                Ok(other) => racer(2) + other.join().unwrap(),
                Err(_) => 0,
            }
        });
        assert_eq!(lowered, 0);
    }
}
