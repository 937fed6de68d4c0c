//! Going on with another token type, for good or for a while.

use super::lexer::{refuse, GrammarOf, Lex, Lexer, ReadsOn, StorageOf, WholeSource};
use crate::lexer::driver::{pending, Progress};
use crate::lexer::grammar::{Features, Grammar};
use crate::machine::Array;
use crate::text::Source;

const MORPH_ERROR: &str = "`morph` would forget this enum's modes or indentation; \
                           lex the other language inside `delegate`, which keeps them";

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Goes on from the same span with another token type, converting the extras. The new lexer
    /// starts in its initial mode, with no previous token. It goes on in the same line, so the rest of
    /// that brings no indent.
    ///
    /// It does not compile on an enum with modes or indentation, which would be lost. Use
    /// [`delegate`](Self::delegate) there.
    #[inline]
    pub fn morph<U>(mut self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        const {
            let Features { has_modes, has_layout, .. } = GrammarOf::<T>::FEATURES;
            refuse(if has_modes || has_layout { Some(MORPH_ERROR) } else { None });
        }
        let mut progress = self.hand_over::<U>();
        self.shelf.exchange::<GrammarOf<T>>(&mut self.progress);
        self.shelf.exchange::<GrammarOf<U>>(&mut progress);
        let Self { source, shelf, extras, sight, .. } = self;
        Lexer { source, progress, shelf, extras: extras.into(), sight }
    }
}

impl<'s, T: Lex<'s>, S: ?Sized> Lexer<'s, T, S> {
    /// Lexes on from the end of the current token with another enum, and gives what `body` does.
    /// The current token grows over all that was read. Modes, indentation and extras stay.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("[", |lex| lex.delegate::<Item, _>(count))]
    ///     List(usize),
    /// }
    ///
    /// #[derive(Lexer, PartialEq)]
    /// #[lexer(skip ",")]
    /// enum Item {
    ///     #[regex("[0-9]+")]
    ///     Number,
    ///     #[token("]")]
    ///     Close,
    /// }
    ///
    /// fn count(items: &mut Lexer<Item>) -> usize {
    ///     items.take_while(|item| *item == Ok(Item::Number)).count()
    /// }
    ///
    /// assert_eq!(Token::lexer("[1,22]").spanned().next(), Some((Ok(Token::List(2)), 0..6)));
    /// ```
    ///
    /// # Panics
    ///
    /// If `body` puts a lexer of another source in place, and that ends where this one cannot.
    #[inline]
    #[track_caller]
    pub fn delegate<U, R>(&mut self, body: impl FnOnce(&mut Lexer<'s, U>) -> R) -> R
    where
        S: ReadsOn,
        U: Lex<'s, Source = T::Source, Extras: Default>,
    {
        let (source, mut progress) = (self.source, self.hand_over::<U>());
        let mut shelf = core::mem::take(&mut self.shelf);
        shelf.exchange::<GrammarOf<U>>(&mut progress);
        progress.empty_span();
        let mut inner =
            Lexer { source, progress, shelf, extras: Default::default(), sight: WholeSource };
        let result = body(&mut inner);
        let end = inner.progress.place.end.max(self.progress.place.end);
        assert!(T::Source::is_boundary(source, end), "Invalid Lexer delegate: another source");
        self.progress.place.end = end;
        if core::ptr::eq(inner.bytes(), self.bytes()) {
            inner.shelf.exchange::<GrammarOf<U>>(&mut inner.progress);
            self.shelf = inner.shelf;
        }
        result
    }

    /// The progress for a new lexer of `U`, at this lexer's span and as far into its line.
    #[inline(always)]
    fn hand_over<U: Lex<'s>>(&self) -> Progress<StorageOf<'s, U>> {
        let mut progress = self.progress.handed_over::<StorageOf<U>>();
        match (progress.state.layout(), self.progress.state.layout.slice()) {
            (Some(layout), [old])
                if GrammarOf::<T>::FEATURES.tabs.width > 0
                    && !pending::is_in_callback(&self.progress) =>
            {
                layout.continue_line(old.line)
            }
            (Some(layout), _) => {
                let (text, span) = (self.input(), self.progress.span());
                let starts_line = span.start <= text.floor()
                    || matches!(text.bytes[span.start - 1], b'\n' | b'\r');
                layout.continue_after(
                    &text.bytes[span],
                    starts_line,
                    GrammarOf::<U>::FEATURES.tabs,
                );
            }
            (None, _) => {}
        }
        progress
    }
}
