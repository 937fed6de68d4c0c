//! Counts of the input bytes read and copied, by which tests show linear time without a clock.
//! They compile to nothing outside the project's own debug builds.

/// Whether this is one of the project's own debug builds. Those also check invariants that are too
/// costly for a user's, and use tiny buffers so that tests meet their edges.
pub const IS_ON: bool = cfg!(all(feature = "__testing", debug_assertions));

#[cfg(feature = "__testing")]
std::thread_local! {
    static READ: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
    static INTERPRETED: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
    static COPIED: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
pub fn read(_bytes: usize) {
    #[cfg(all(feature = "__testing", debug_assertions))]
    READ.set(READ.get() + _bytes);
}

#[inline(always)]
pub fn interpreted(_bytes: usize) {
    #[cfg(all(feature = "__testing", debug_assertions))]
    INTERPRETED.set(INTERPRETED.get() + _bytes);
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub fn copied(_bytes: usize) {
    #[cfg(all(feature = "__testing", debug_assertions))]
    COPIED.set(COPIED.get() + _bytes);
}

/// The bytes that this thread's table walks and scans have read.
#[cfg(feature = "__testing")]
pub fn bytes_read() -> usize {
    READ.get()
}

/// The bytes of all the matches that this thread's lexers have left to the interpreter.
#[cfg(feature = "__testing")]
pub fn bytes_interpreted() -> usize {
    INTERPRETED.get()
}

/// The bytes that this thread has copied into buffers, or moved within them.
#[cfg(feature = "__testing")]
pub fn bytes_copied() -> usize {
    COPIED.get()
}
