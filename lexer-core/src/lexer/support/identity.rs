//! Telling which function a callback names. The macro sees only its spelling, and a user may give
//! any function any name.

/// Implemented only where two functions are one.
#[diagnostic::on_unimplemented(
    message = "`logos::skip` names another function here than that of the crate logos",
    note = "call your own function by another path, such as `self::logos::skip`"
)]
pub trait IsLogosSkip<F> {}

#[diagnostic::do_not_recommend]
impl<F> IsLogosSkip<F> for F {}

/// Compiles only if the path that the macro has taken for `logos::skip` names that function.
pub fn expect_logos_skip<F>(_real: F, _named: impl IsLogosSkip<F>) {}

/// In `lex.slice()` on a `&mut Lexer`, this trait's method comes after a user's extension method
/// that takes `&mut self`, and before the lexer's own. So its result shows that no such extension
/// hides the lexer's method.
pub trait SliceProbe {
    /// The proof.
    fn slice(&self) -> OwnSlice {
        OwnSlice
    }
}

impl<L: ?Sized> SliceProbe for &mut L {}

/// What [`SliceProbe`] gives.
pub struct OwnSlice;

/// Implemented only by [`OwnSlice`].
#[diagnostic::on_unimplemented(
    message = "`lex.slice()` calls a trait's method here, and not the lexer's own",
    note = "name the trait, as in `|lex| MyTrait::slice(lex)`"
)]
pub trait IsOwnSlice {}

#[diagnostic::do_not_recommend]
impl IsOwnSlice for OwnSlice {}

/// Compiles only if the callback `|lex| lex.slice()`, which the macro has left out, calls the
/// lexer's own method.
pub fn expect_own_slice(_result: impl IsOwnSlice) {}
