//! A place between two tokens, to which a `Cursor` can put its lexer back.

use crate::lexer::api::{GrammarOf, Lex, Lexer, StorageOf};
use crate::lexer::driver::{Actions, Copier};
use crate::lexer::grammar::{Grammar, StateOf};
use crate::machine::State;

/// A lexer's offset, state and extras.
pub(super) struct Bookmark<'s, T: Lex<'s>> {
    /// Where the next search starts.
    pub offset: usize,
    state: StateOf<StorageOf<'s, T>>,
    /// `None` without a `COPIER`.
    extras: Option<T::Extras>,
}

impl<'s, T: Lex<'s>> Bookmark<'s, T> {
    /// A bookmark that has yet to be set.
    pub const BLANK: Self = Self { offset: 0, state: State::NEW, extras: None };

    const CAN_EXTRAS_CHANGE: bool =
        GrammarOf::<T>::FEATURES.has_callbacks && size_of::<T::Extras>() > 0;
    /// Only extras that are `Copy` are kept, so that no cursor clones any for each token.
    const COPIER: Option<Copier<T::Extras>> =
        if Self::CAN_EXTRAS_CHANGE { T::__Actions::__COPY_EXTRAS } else { None };

    /// Whether lexing can change more of a bookmark than its offset.
    pub const IS_STATEFUL: bool = !GrammarOf::<T>::FEATURES.ends_plainly || Self::COPIER.is_some();

    /// The compile error for going back to a bookmark, if that would leave the extras changed.
    pub const ERROR: Option<&'static str> = if Self::CAN_EXTRAS_CHANGE && Self::COPIER.is_none() {
        Some(
            "`unpeek` and `split` put the extras back, so the enum must declare extras that are `Copy`; keep \
             what is not behind a reference, such as `&RefCell<_>`, or go back by `checkpoint` and `rewind`",
        )
    } else {
        None
    };

    /// A bookmark where `lexer` stands.
    pub fn of(lexer: &Lexer<'s, T>) -> Self {
        let mut bookmark = Self::BLANK;
        bookmark.set(lexer);
        bookmark
    }

    /// Moves this bookmark to where `lexer` stands. It copies only the open modes and levels.
    #[inline(always)]
    pub fn set(&mut self, Lexer { progress, extras, .. }: &Lexer<'s, T>) {
        self.offset = progress.place.end;
        if const { GrammarOf::<T>::FEATURES.ends_plainly } {
            self.state.opening = progress.state.opening;
        } else {
            self.state.copy_from(&progress.state);
        }
        if let Some(copy) = Self::COPIER {
            self.extras = Some(copy(extras));
        }
    }

    /// Puts `lexer` back here, with a span that starts at `start` if that lies before.
    pub fn restore(&self, lexer: &mut Lexer<'s, T>, start: usize) {
        lexer.progress.state.copy_from(&self.state);
        lexer.progress.go_to(start.min(self.offset)..self.offset);
        lexer.progress.refresh();
        if let (Some(copy), Some(extras)) = (Self::COPIER, &self.extras) {
            lexer.extras = copy(extras);
        }
    }
}

impl<'s, T: Lex<'s>> Clone for Bookmark<'s, T> {
    fn clone(&self) -> Self {
        let extras = Self::COPIER.zip(self.extras.as_ref()).map(|(copy, extras)| copy(extras));
        Self { offset: self.offset, state: self.state.clone(), extras }
    }
}
