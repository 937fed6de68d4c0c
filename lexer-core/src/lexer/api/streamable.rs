//! Token enums apart from the lifetime of any one source.

use super::lexer::{Lex, Lexer};
use crate::lexer::driver::Actions;
use crate::lexer::grammar::Grammar;
use crate::text::Buffered;

/// A token enum that a `Reader` or a `Feeder` can lex from a stream.
///
/// The derive implements it unless the extras, the error type or a bound names the source's
/// lifetime: a stream's text does not last from one token to the next.
pub trait Streamable {
    /// The enum, borrowing from a buffer that lives for `'b`.
    type Token<'b>: Lex<
        'b,
        Extras = Self::StreamExtras,
        Source = Self::StreamSource,
        Error = Self::StreamError,
        __Actions = Self::__StreamActions<'b>,
    >;

    /// The state that callbacks share, as in [`Lex::Extras`].
    type StreamExtras;

    /// `str` or `[u8]`, as in [`Lex::Source`].
    type StreamSource: Buffered + ?Sized + 'static;

    /// The type of a lexing error, as in [`Lex::Error`].
    type StreamError;

    #[doc(hidden)]
    type __StreamGrammar: Grammar;

    // As a bound on `__Actions` above, the next trait solver would find it ambiguous.
    #[doc(hidden)]
    type __StreamActions<'b>: Actions<
        'b,
        Source = Self::StreamSource,
        Error = Self::StreamError,
        __Token = Self::Token<'b>,
        __Grammar = Self::__StreamGrammar,
        __Lexer = Lexer<'b, Self::Token<'b>>,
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
