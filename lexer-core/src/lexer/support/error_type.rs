//! The conversions between [`LexError`] and a grammar's error type.

use core::marker::PhantomData;

use crate::machine::LexError;

/// Lets generated code tell what an error type knows of `LexError`, under any alias: a method call on
/// `&&ErrorType<E>` finds [`OwnError`] if it applies, [`ConvertedError`] one reference later, and then [`AnyError`].
pub struct ErrorType<E>(PhantomData<E>);

impl<E> ErrorType<E> {
    /// The value to call the methods on.
    pub const PROBE: Self = Self(PhantomData);
}

/// Conversions for [`LexError`] itself.
pub trait OwnError {
    /// The error for `kind`.
    #[inline]
    fn __make(&self, kind: LexError) -> LexError {
        kind
    }

    /// The kind of `error`.
    #[inline]
    fn __kind(&self, error: &LexError) -> Option<LexError> {
        Some(*error)
    }
}

impl OwnError for &ErrorType<LexError> {}

/// Conversions for a user's error type that is `From<LexError>`.
pub trait ConvertedError<E: From<LexError>> {
    /// The error for `kind`.
    #[inline]
    fn __make(&self, kind: LexError) -> E {
        kind.into()
    }
}

impl<E: From<LexError>> ConvertedError<E> for &&ErrorType<E> {}

/// Conversions for a user's error type, which knows no kinds.
pub trait AnyError<E: Default> {
    /// The default error.
    #[inline]
    fn __make(&self, _: LexError) -> E {
        E::default()
    }

    /// `None`, since such an error has no kind.
    #[inline]
    fn __kind(&self, _: &E) -> Option<LexError> {
        None
    }
}

impl<E: Default> AnyError<E> for ErrorType<E> {}
