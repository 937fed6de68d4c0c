//! Using traits that a user's type may lack: `PartialEq` for tokens, and `Copy` for extras.

use crate::lexer::driver::Copier;

/// `Extras::<X>::COPY` finds the inherent constant if `X` is `Copy`, and that of [`NoCopy`] if not.
pub struct Extras<X>(X);

impl<X: Copy> Extras<X> {
    /// The function that copies an `X`.
    pub const COPY: Option<Copier<X>> = Some(|extras| *extras);
}

/// Applies to any extras.
pub trait NoCopy<X> {
    /// No function.
    const COPY: Option<Copier<X>> = None;
}

impl<X> NoCopy<X> for Extras<X> {}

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
