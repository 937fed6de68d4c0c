//! Token enums apart from the lifetime of any one source.

use super::lexer::{Lex, Lexer};
use super::matched::OneMatch;
use crate::lexer::driver::Actions;
use crate::lexer::grammar::Grammar;
use crate::text::Buffered;

/// The types that a lexer without a source holds. Streams and documents ask only this of an enum until
/// they are made, so that one which is not `Streamable` gets a single error.
#[diagnostic::on_unimplemented(
    message = "a stream or a `Document` cannot lex `{Self}`",
    note = "the extras and the error type must not borrow from the source, since its text does not last"
)]
pub trait Detachable {
    /// The enum's patterns.
    type __StreamGrammar: Grammar;
    /// As in `Lex`.
    type __Extras;
    /// As in `Lex`.
    type __Source: Buffered + ?Sized + 'static;
    /// As in `Lex`.
    type __Error;
    /// How much its callbacks see.
    type __StreamSight: ?Sized;
}

/// A token enum that a `Reader` or a `Feeder` can lex from a stream.
///
/// The derive implements it for an enum that has `#[lexer(streamable)]` or no callbacks. Its extras, its
/// error type and its bounds must not name the source's lifetime: a stream's text does not last from one
/// token to the next.
#[diagnostic::on_unimplemented(
    message = "a stream or a `Document` needs `#[lexer(streamable)]` on `{Self}`, since that has callbacks",
    label = "those could read text that is not in memory",
    note = "with that key, each callback gets a `&mut Match`, which shows only its match"
)]
pub trait Streamable:
    Detachable<
    __Extras = <Self as Streamable>::StreamExtras,
    __Source = <Self as Streamable>::StreamSource,
    __Error = <Self as Streamable>::StreamError,
    __StreamSight = dyn OneMatch + 'static,
>
{
    /// The enum, borrowing from a buffer that lives for `'b`.
    type Token<'b>: Lex<
        'b,
        Extras = Self::StreamExtras,
        Source = Self::StreamSource,
        Error = Self::StreamError,
        __Sight = dyn OneMatch + 'static,
        __Actions = Self::__StreamActions<'b>,
    >;

    /// The state that callbacks share, as in [`Lex::Extras`].
    type StreamExtras;

    /// `str` or `[u8]`, as in [`Lex::Source`].
    type StreamSource: Buffered + ?Sized + 'static;

    /// The type of a lexing error, as in [`Lex::Error`].
    type StreamError;

    // As a bound on `__Actions` above, the next trait solver would find it ambiguous.
    #[doc(hidden)]
    type __StreamActions<'b>: Actions<
        'b,
        Extras = Self::StreamExtras,
        Source = Self::StreamSource,
        Error = Self::StreamError,
        __Token = Self::Token<'b>,
        __Grammar = Self::__StreamGrammar,
        __Lexer = Lexer<'b, Self::Token<'b>, dyn OneMatch>,
    >;

    #[doc(hidden)]
    type __Text;
}

/// Whether an enum borrows from its source. A bound on lifetimes says so too, but the compiler
/// explains that one badly.
pub struct Borrows<const YES: bool>;

/// The bound for a plain message.
#[cfg(feature = "alloc")]
#[diagnostic::on_unimplemented(
    message = "a `Document` cannot hold an enum that borrows from its source",
    note = "give the enum fields that own their text, or none: each token comes with its span"
)]
/// Implemented for enums that do not borrow. It exists to give `Document` a plain error message.
pub trait OwnsItsText {}

#[cfg(feature = "alloc")]
impl OwnsItsText for Borrows<false> {}

/// Implemented for any type if callbacks of the sight `S` can be streamed. Where a method is missing for a
/// bound, the compiler shows a trait's own message only if that is the one bound, and is on the method's type.
#[cfg(feature = "alloc")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` needs `#[lexer(streamable)]` on its enum, since that has callbacks",
    label = "those could read text that is not in memory",
    note = "with that key, each callback gets a `&mut Match`, which shows only its match"
)]
pub trait HasKeyStreamable<S: ?Sized> {}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<X> HasKeyStreamable<dyn OneMatch> for X {}
