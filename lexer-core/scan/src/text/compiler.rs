//! Hints to the optimiser, with fallbacks for older compilers. The build script sets the `since_rust_..` names.

#![allow(clippy::incompatible_msrv)]

/// Marks the path that calls it as rare.
#[cfg_attr(not(since_rust_1_95), cold)]
#[inline(always)]
pub fn cold_path() {
    #[cfg(since_rust_1_95)]
    core::hint::cold_path();
}

/// `if condition { yes } else { no }`, without a branch.
#[inline(always)]
pub fn select_unpredictable(condition: bool, yes: u32, no: u32) -> u32 {
    #[cfg(since_rust_1_89)]
    return core::hint::select_unpredictable(condition, yes, no);
    #[cfg(not(since_rust_1_89))]
    return no ^ (yes ^ no) & (condition as u32).wrapping_neg();
}

/// Hides where the slice of a token comes from. The optimiser then lets a variant without a field
/// carry it too, and needs no branch to leave it out.
#[inline(always)]
pub fn opaque<S>(slice: S) -> S {
    core::hint::black_box(slice)
}

/// Keeps the choice of a token apart from the code after it, so that it can become a table.
#[inline(always)]
pub fn fence() {
    core::hint::black_box(());
}

/// `items` as arrays of `N`, without a rest that is too short.
#[inline(always)]
pub fn arrays<X, const N: usize>(items: &[X]) -> impl Iterator<Item = &[X; N]> {
    #[cfg(since_rust_1_89)]
    return items.as_chunks().0.iter();
    #[cfg(not(since_rust_1_89))]
    return items.chunks_exact(N).filter_map(<[X]>::first_chunk);
}

/// The array at `index`, if `items` is taken as arrays of `N`.
#[inline(always)]
pub fn array<X, const N: usize>(items: &[X], index: usize) -> &[X; N] {
    #[cfg(since_rust_1_89)]
    return &items.as_chunks().0[index];
    #[cfg(not(since_rust_1_89))]
    return items[N * index..].first_chunk().expect("the index is in range");
}
