//! What the macro makes of an enum's variants and callbacks, and the lexers that those run on.

use super::grammar::Grammar;
use super::link::{Enough, Watch};
use super::progress::Progress;
use super::room::Room;
use crate::machine::LexError;
use crate::text::Span;

/// From matches to tokens. The enum itself implements it, since callbacks may name `Self` and the
/// first three types. The other names must not clash with a user's.
pub trait Actions<'s> {
    /// As in `Lex`.
    type Extras;
    /// As in `Lex`.
    type Source: ?Sized + 's;
    /// As in `Lex`.
    type Error;
    /// The enum.
    type __Token;
    /// Its patterns.
    type __Grammar: Grammar;
    /// What its callbacks are given.
    type __Lexer: AnyLexer<'s, Source = Self::Source, Room = <Self::__Grammar as Grammar>::Room>;

    /// The token of a plain action.
    fn __plain(action: u32, source: &'s Self::Source, span: Span) -> Self::__Token;

    /// Carries out any other action on the lexer's span. `None` means: lex on.
    fn __act(lexer: &mut Self::__Lexer, action: u32) -> Option<Item<'s, Self>>;

    /// The error for `kind`, at the lexer's span.
    fn __error(lexer: &mut Self::__Lexer, kind: LexError) -> Self::Error;

    /// The kind of an error, if it has one.
    fn __kind(_error: &Self::Error) -> Option<LexError> {
        None
    }

    /// The index of a token's variant, if each token bears on the next.
    fn __variant(_token: &Self::__Token) -> usize {
        0
    }

    /// Whether a token's variant is `hidden`.
    fn __is_hidden(_token: &Self::__Token) -> bool {
        false
    }

    /// Whether two tokens are known to be equal.
    fn __is_same(_one: &Self::__Token, _other: &Self::__Token) -> bool {
        false
    }
}

/// A token, an error, or the end.
pub type Item<'s, A> = Option<Result<<A as Actions<'s>>::__Token, <A as Actions<'s>>::Error>>;

/// This crate's `Lexer`, or that of a stand-in for logos.
pub trait AnyLexer<'s> {
    /// What it lexes.
    type Source: ?Sized + 's;
    /// The sizes of its parts.
    type Room: Room;

    /// Whether a callback that lacks input is run again.
    const CAN_STARVE: bool = false;

    /// The whole source.
    fn whole(&self) -> &'s Self::Source;

    /// The source's bytes, and the place in them.
    fn parts(&mut self) -> (&'s [u8], &mut Progress<Self::Room>);

    /// Those, with the bytes left in memory until they are needed.
    #[inline(always)]
    fn lazy_parts<'h>(&'h mut self) -> (impl Fn() -> &'h [u8], &'h mut Progress<Self::Room>)
    where
        's: 'h,
    {
        let (bytes, progress) = self.parts();
        (move || bytes, progress)
    }

    /// Whether the source is `enough`, after reading on if it is partial and that can be done.
    fn secure(&mut self, enough: &mut Enough<'_>) -> bool {
        let (bytes, progress) = self.parts();
        enough(progress.edges.around(bytes))
    }

    /// Whom to tell what is read, where the source is a window on some longer input.
    #[inline(always)]
    fn watch(&self) -> Option<&'s Watch> {
        None
    }
}
