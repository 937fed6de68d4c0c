//! How `bump_past` and `bump_nested` get more input from a stream in the middle of a callback.

use crate::delimiter::Search;

/// The stream behind a lexer's source.
pub trait Feed<S: ?Sized> {
    /// Reads until `search`, for the token at `start`, is over. Gives a source that starts with
    /// the old one, and whether yet more may follow it; or `None` if the stream failed.
    fn extend(&self, start: usize, search: Search<'_>) -> Option<(&S, bool)>;
}

/// A lexer's room for a [`Feed`].
///
/// A feed refers to any `io::Read`, so a lexer with room for one is not `Send`. Only grammars
/// whose callbacks may need one have that room.
pub trait FeedSlot<'s, S: ?Sized>: Copy {
    /// A slot that holds `feed`, if it has room.
    fn holding(feed: Option<&'s dyn Feed<S>>) -> Self;

    /// The feed held.
    fn get(self) -> Option<&'s dyn Feed<S>>;
}

/// Room for a feed.
pub type Fed<'s, S> = Option<&'s dyn Feed<S>>;

impl<'s, S: ?Sized> FeedSlot<'s, S> for Fed<'s, S> {
    #[inline(always)]
    fn holding(feed: Self) -> Self {
        feed
    }

    #[inline(always)]
    fn get(self) -> Self {
        self
    }
}

/// No room for a feed.
#[derive(Clone, Copy)]
pub struct Unfed;

impl<'s, S: ?Sized> FeedSlot<'s, S> for Unfed {
    #[inline(always)]
    fn holding(_: Fed<'s, S>) -> Self {
        Self
    }

    #[inline(always)]
    fn get(self) -> Fed<'s, S> {
        None
    }
}
