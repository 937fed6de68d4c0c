//! The two sides between which the token cycle runs: a [`Host`] holds the text and the place in it,
//! and the generated [`Actions`] turn matches into tokens. Each trait names the other.

use super::progress::Progress;
use super::window::WindowNotes;
use crate::lexer::grammar::{Grammar, Storage};
use crate::machine::{Action, LexError};
use crate::text::Span;

/// What one match leads to.
// With a tag of its own, and not one in a niche of the token, the optimiser can see through it.
#[repr(u8)]
pub enum Step<T, E> {
    /// A token or an error.
    Item(Result<T, E>),
    /// No item is left, or none until more input comes.
    End,
    /// The match gave nothing, and lexing goes on.
    Skipped,
}

/// The [`Step`] of the enum whose actions are `A`.
pub type StepOf<'s, A> = Step<<A as Actions<'s>>::__Token, <A as Actions<'s>>::Error>;

/// What `Iterator::next` gives for the enum whose actions are `A`.
pub type Item<'s, A> = Option<Result<<A as Actions<'s>>::__Token, <A as Actions<'s>>::Error>>;

/// A function that copies an `X`.
pub type Copier<X> = fn(&X) -> X;

/// The generated code that makes tokens. The token enum itself implements it, since callbacks may
/// name `Self`, `Self::Extras`, `Self::Source` and `Self::Error`. All other names start with two
/// underscores, so that they cannot clash with a user's.
pub trait Actions<'s>: Sized {
    /// What callbacks get for `Self::Extras`: the enum's `Lex::Extras`.
    type Extras;
    /// What callbacks get for `Self::Source`: the enum's `Lex::Source`.
    type Source: ?Sized + 's;
    /// What callbacks get for `Self::Error`: the enum's `Lex::Error`.
    type Error;
    /// The token enum.
    type __Token;
    /// The enum's patterns.
    type __Grammar: Grammar;
    /// What callbacks are given: this crate's `Lexer` or `Match`, or the lexer of a stand-in for logos.
    type __Lexer: ?Sized;

    /// Copies the extras, if they are `Copy`.
    const __COPY_EXTRAS: Option<Copier<Self::Extras>> = None;

    /// The token of a plain action.
    fn __plain(action: Action, source: &'s Self::Source, span: Span) -> Self::__Token;

    /// Carries out an action that is neither plain nor the skip, on the host's span.
    fn __act(host: &mut impl HostFor<'s, Self>, action: Action) -> StepOf<'s, Self>;

    /// The user's error value for `kind`, at the host's span.
    fn __error(host: &mut impl HostFor<'s, Self>, kind: LexError) -> Self::Error;

    /// The kind of `error`, if the error type is `LexError`.
    fn __kind(_error: &Self::Error) -> Option<LexError> {
        None
    }

    /// The index of a token's variant. Only a grammar that `is_sequenced` is asked.
    fn __variant(_token: &Self::__Token) -> usize {
        0
    }

    /// Whether the callback of `action` is the runtime's own `skip`. Such a match never begins a line.
    #[inline(always)]
    fn __always_skips(_action: Action) -> bool {
        false
    }

    /// Whether a token's variant is `hidden`.
    fn __is_hidden(_token: &Self::__Token) -> bool {
        false
    }

    /// Whether two tokens are known to be equal. They are not if the enum lacks `PartialEq`.
    fn __is_same(_one: &Self::__Token, _other: &Self::__Token) -> bool {
        false
    }
}

/// What the token cycle runs on: a source, and the progress in it. A lexer is a host, and so is
/// the window of a stream or a `Document`.
pub trait Host<'s> {
    /// The kind of text.
    type Source: ?Sized + 's;
    /// The sizes of the progress's parts.
    type Storage: Storage;

    /// Whether [`window_parts`](Self::window_parts) gives notes. An unoptimised build then need not ask.
    const IS_WINDOW: bool = false;

    /// The whole source.
    fn whole_source(&self) -> &'s Self::Source;

    /// The source's bytes, and the progress in them.
    fn parts(&mut self) -> (&[u8], &mut Progress<Self::Storage>);

    /// [`parts`](Self::parts), and the notes of a host whose source is a window on some longer input.
    #[inline(always)]
    fn window_parts(&mut self) -> (&[u8], &mut Progress<Self::Storage>, Option<&mut WindowNotes>) {
        let (bytes, progress) = self.parts();
        (bytes, progress, None)
    }

    /// Where unmatched text ends, if the automaton says `end`. Only a source of the user's own type has
    /// boundaries that the automaton does not know.
    #[inline(always)]
    fn end_of_error(&self, end: usize) -> usize {
        end
    }
}

/// A host that can give callbacks an `L`.
pub trait Lends<L: ?Sized> {
    /// Calls `callback` at the host's span.
    fn lend<R>(&mut self, callback: impl FnOnce(&mut L) -> R) -> R;
}

/// Short for a [`Host`] that can run the actions `A`.
pub trait HostFor<'s, A: Actions<'s>>: Host<'s, Source = A::Source> + Lends<A::__Lexer> {}

impl<'s, A: Actions<'s>, H: Host<'s, Source = A::Source> + Lends<A::__Lexer>> HostFor<'s, A> for H {}
