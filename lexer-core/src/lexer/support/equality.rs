//! Comparing tokens whose enum may or may not be `PartialEq`.

/// A method call on `Pair` finds [`ByEquality`] if it applies, and [`Unknown`] one reference later.
pub struct Pair<'t, T>(pub &'t T, pub &'t T);

/// Applies to an enum that is `PartialEq`.
pub trait ByEquality {
    /// Whether the two are equal.
    fn __is_equal(&self) -> bool;
}

impl<T: PartialEq> ByEquality for Pair<'_, T> {
    #[inline]
    fn __is_equal(&self) -> bool {
        self.0 == self.1
    }
}

/// Applies to any enum.
pub trait Unknown {
    /// False, since the tokens may differ.
    #[inline]
    fn __is_equal(&self) -> bool {
        false
    }
}

impl<T> Unknown for &Pair<'_, T> {}
