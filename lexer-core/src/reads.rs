//! A count of the input bytes read, by which tests show linear time without a clock.

#[cfg(feature = "__testing")]
std::thread_local!(static READ: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

/// Compiles to nothing outside the project's own debug builds.
#[inline(always)]
pub(crate) fn count(_bytes: usize) {
    #[cfg(all(feature = "__testing", debug_assertions))]
    READ.set(READ.get() + _bytes);
}

/// The bytes that this thread's table walks and vector scans have read.
#[cfg(feature = "__testing")]
pub fn bytes_read() -> usize {
    READ.get()
}
