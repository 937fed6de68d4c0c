//! From the many types that a callback may return to one [`Outcome`].

use core::marker::PhantomData;

use crate::lexer::api::{Filter, FilterResult, Lex, Lexer, Skip};
use crate::lexer::driver::outcome::Outcome;

/// Marks a token enum, and so sets it apart from the other things that a callback may return.
pub trait Derived {}

/// Calls a closure, and so gives its parameter a type.
#[inline(always)]
pub fn call<'a, L: ?Sized, R>(lexer: &'a mut L, callback: impl FnOnce(&'a mut L) -> R) -> R {
    callback(lexer)
}

/// [`call`] for a closure that uses `?` and ends in `Ok(..)`, whose error type nothing else fixes.
#[inline(always)]
pub fn call_fallible<'a, 's, T: Lex<'s>, S: ?Sized, R>(
    lexer: &'a mut Lexer<'s, T, S>,
    callback: impl FnOnce(&'a mut Lexer<'s, T, S>) -> Result<R, T::Error>,
) -> Result<R, T::Error> {
    callback(lexer)
}

/// The outcome for a variant with a field. The variant comes first, to fix the field's type.
#[inline(always)]
pub fn with_field<L, F, T: Derived, R: Returned<F, T, L>>(
    variant: impl FnOnce(F) -> T,
    returned: R,
) -> Outcome<T, R::Error> {
    returned.outcome(variant)
}

/// An error that a callback may give in a lexer whose error type is `E`.
#[diagnostic::on_unimplemented(
    message = "this callback's error, `{Self}`, does not convert into the lexer's error type `{E}`",
    label = "`{E}` lacks `From<{Self}>`",
    note = "write `impl From<{Self}> for {E}`, or convert the error with `map_err`"
)]
pub trait CallbackError<E> {
    /// Converts it, by `Into`.
    fn convert(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<C: Into<E>, E> CallbackError<E> for C {
    #[inline(always)]
    fn convert(self) -> E {
        self.into()
    }
}

/// The outcome, in the lexer's error type.
#[inline(always)]
pub fn convert<L, T, C: CallbackError<L>>(outcome: Outcome<T, C>) -> Outcome<T, L> {
    match outcome {
        Outcome::Emit(token) => Outcome::Emit(token),
        Outcome::Skip => Outcome::Skip,
        Outcome::Error(error) => Outcome::Error(error.convert()),
        Outcome::Refused | Outcome::Unparsed => Outcome::Refused,
    }
}

/// The outcome as logos 0.12 has it, where an error says nothing.
#[inline(always)]
pub fn without_error<T, C>(outcome: Outcome<T, C>) -> Outcome<T, ()> {
    match outcome {
        Outcome::Emit(token) => Outcome::Emit(token),
        Outcome::Skip => Outcome::Skip,
        Outcome::Error(_) | Outcome::Refused | Outcome::Unparsed => Outcome::Refused,
    }
}

/// A value returned for a variant whose field is `F`, which is `()` for a unit variant, of an enum
/// `T` whose lexer's error type is `L`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which cannot make a variant that holds `{F}`",
    label = "wrong return type",
    note = "return the field's type `F`, `Option<F>`, `Result<F, E>`, `Filter<F>` or `FilterResult<F, E>`",
    note = "for a unit variant `F` is `()`, and `bool`, `Skip` or the token itself will do too"
)]
pub trait Returned<F, T, L> {
    /// The callback's own error type.
    type Error;

    /// The outcome, with `variant` to wrap the field.
    fn outcome(self, variant: impl FnOnce(F) -> T) -> Outcome<T, Self::Error>;
}

macro_rules! returned {
    ($([$($generics:tt)*] $type:ty, $field:ty, $error:ty, |$value:pat_param, $variant:pat_param| $body:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Derived, L, $($generics)*> Returned<$field, T, L> for $type {
            type Error = $error;

            #[inline(always)]
            fn outcome(self, $variant: impl FnOnce($field) -> T) -> Outcome<T, $error> {
                let $value = self;
                $body
            }
        }
    )*};
}

returned! {
    [F] F, F, L, |field, variant| Outcome::Emit(variant(field));
    [F] Option<F>, F, L, |field, variant| from_option(field, variant);
    [F, E] Result<F, E>, F, E, |result, variant| from_result(result, variant);
    [F] Filter<F>, F, L, |filter, variant| from_filter(filter, variant);
    [F, E] FilterResult<F, E>, F, E, |result, variant| from_both(result, variant);
    [] bool, (), L, |keep, variant| from_option(keep.then_some(()), variant);
    [] Skip, (), L, |_, _| Outcome::Skip;
    [E] Result<Skip, E>, (), E, |result, _| skip_or_error(result);
    [] T, (), L, |token, _| Outcome::Emit(token);
    [E] Result<T, E>, (), E, |result, _| from_result(result, |token| token);
    [] Filter<T>, (), L, |filter, _| from_filter(filter, |token| token);
    [E] FilterResult<T, E>, (), E, |result, _| from_both(result, |token| token);
}

/// The outcome on a field that may be missing.
#[inline(always)]
fn from_option<F, T, E>(field: Option<F>, variant: impl FnOnce(F) -> T) -> Outcome<T, E> {
    match field {
        Some(field) => Outcome::Emit(variant(field)),
        None => Outcome::Refused,
    }
}

#[inline(always)]
fn from_result<F, T, E>(result: Result<F, E>, variant: impl FnOnce(F) -> T) -> Outcome<T, E> {
    match result {
        Ok(field) => Outcome::Emit(variant(field)),
        Err(error) => Outcome::Error(error),
    }
}

#[inline(always)]
fn from_filter<F, T, E>(filter: Filter<F>, variant: impl FnOnce(F) -> T) -> Outcome<T, E> {
    match filter {
        Filter::Emit(field) => Outcome::Emit(variant(field)),
        Filter::Skip => Outcome::Skip,
    }
}

#[inline(always)]
fn from_both<F, T, E>(result: FilterResult<F, E>, variant: impl FnOnce(F) -> T) -> Outcome<T, E> {
    match result {
        FilterResult::Emit(field) => Outcome::Emit(variant(field)),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Error(error),
    }
}

#[inline(always)]
fn skip_or_error<T, E>(result: Result<impl Sized, E>) -> Outcome<T, E> {
    match result {
        Ok(_) => Outcome::Skip,
        Err(error) => Outcome::Error(error),
    }
}

/// What a callback returns. A method call on a reference to this finds [`AlwaysSkips`] if that applies, and
/// [`MayEmit`] one reference later.
pub struct Returns<R>(PhantomData<R>);

impl<R> Returns<R> {
    /// The value for a callback on `L`, which is never called.
    #[inline(always)]
    pub fn of<'a, L: ?Sized + 'a>(_: impl FnOnce(&'a mut L) -> R) -> Self {
        Self(PhantomData)
    }
}

/// Applies to a callback that gives no token.
pub trait AlwaysSkips {
    /// True.
    #[inline(always)]
    fn __always_skips(&self) -> bool {
        true
    }
}

impl AlwaysSkips for Returns<Skip> {}
impl<E> AlwaysSkips for Returns<Result<Skip, E>> {}

/// Applies to any callback.
pub trait MayEmit {
    /// False.
    #[inline(always)]
    fn __always_skips(&self) -> bool {
        false
    }
}

impl<R> MayEmit for &Returns<R> {}

/// Whether a value may drop its match or keep it.
pub struct Filtering<const YES: bool>;

/// Implemented for a callback that is known to keep or to drop its matches.
#[diagnostic::on_unimplemented(
    message = "under indentation, a line's first match must be known to be content or not before its callback runs",
    label = "this may drop the match, after an indent has come for it, as for `  # note`",
    note = "mark the variant `#[lexer(trivia)]`, or give the text to drop a skip rule, and return no `Filter` here"
)]
pub trait IsDecided {}

#[diagnostic::do_not_recommend]
impl IsDecided for Filtering<false> {}

/// Applies to a value that may drop its match or keep it.
pub trait Filters {
    /// The proof.
    #[inline(always)]
    fn __filtering(&self) -> Filtering<true> {
        Filtering
    }
}

impl<F> Filters for Filter<F> {}
impl<F, E> Filters for FilterResult<F, E> {}

/// Applies to any value, one reference later.
pub trait NeverFilters {
    /// The proof.
    #[inline(always)]
    fn __filtering(&self) -> Filtering<false> {
        Filtering
    }
}

impl<R> NeverFilters for &R {}

/// Compiles only for a callback that does not filter.
#[inline(always)]
pub fn expect_decided(_: impl IsDecided) {}

/// A value that leaves the choice of variant to the rule.
#[diagnostic::on_unimplemented(
    message = "under indentation, the callback of a rule that is no content of its line cannot choose the token",
    label = "this may be a token with fields, which cannot wait for its indent",
    note = "give each token a rule of its own, and return `()`, `bool` or `Filter<()>` here"
)]
pub trait KeepsVariant {}

#[diagnostic::do_not_recommend]
impl<E> KeepsVariant for FilterResult<(), E> {}

#[diagnostic::do_not_recommend]
impl<R: KeepsVariant, E> KeepsVariant for Result<R, E> {}

macro_rules! keeps_variant {
    ($($type:ty),*) => {$(#[diagnostic::do_not_recommend] impl KeepsVariant for $type {})*};
}

keeps_variant!((), bool, Skip, Option<()>, Filter<()>);

/// Compiles only if `returned` is no token.
#[inline(always)]
pub fn keeping_variant<R: KeepsVariant>(returned: R) -> R {
    returned
}

/// A value returned by the callback of a `skip(..)` rule.
#[diagnostic::on_unimplemented(
    message = "the callback of a skip rule cannot return `{Self}`",
    label = "wrong return type",
    note = "return `()`, `Skip`, `Result<(), E>` or `Result<Skip, E>`"
)]
pub trait SkipReturned<T, L> {
    /// The callback's own error type.
    type Error;

    /// What the value means.
    fn outcome(self) -> Outcome<T, Self::Error>;
}

macro_rules! skip_returned {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, L> SkipReturned<T, L> for $type {
            type Error = L;

            #[inline(always)]
            fn outcome(self) -> Outcome<T, L> {
                Outcome::Skip
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T, L, E> SkipReturned<T, L> for Result<$type, E> {
            type Error = E;

            #[inline(always)]
            fn outcome(self) -> Outcome<T, E> {
                skip_or_error(self)
            }
        }
    )*};
}

skip_returned!((), Skip);
