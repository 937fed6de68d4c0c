//! Going on with another token type, for good or for a while.

use super::lexer::{GrammarOf, Lex, Lexer, StorageOf};
use crate::lexer::driver::{Progress, Signal};
use crate::lexer::grammar::Grammar;
use crate::machine::Array;
use crate::text::Source;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Goes on from the same span with another token type, converting the extras. The new lexer
    /// starts in its initial mode, with no previous token, no bracket and no level of indentation
    /// open. It goes on in the same line, so the rest of that brings no indent. To keep all of
    /// these, use [`delegate`](Self::delegate).
    #[inline]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        U::Extras: Default,
    {
        self.morph_with_extras(U::Extras::default())
    }

    /// [`morph`](Self::morph), with the extras that `convert` makes of the current ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let progress = self.hand_over::<U>();
        let mut lexer =
            Lexer { source: self.source, progress, link: self.link, extras: convert(self.extras) };
        lexer.step_aside();
        lexer
    }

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
        U: Lex<'s, Source = T::Source, Extras: Default>,
    {
        let (source, progress) = (self.source, self.hand_over::<U>());
        let mut inner =
            Lexer { source, progress, link: self.link.take(), extras: Default::default() };
        inner.progress.empty_span();
        inner.step_aside();
        let result = body(&mut inner);
        if inner.link.is_some() {
            // A stream may have read on.
            (self.source, self.progress.edges) = (inner.source, inner.progress.edges);
            self.progress.forget_blocks();
        }
        if inner.progress.signal == Signal::Starved {
            self.progress.signal = Signal::Starved;
        }
        let end = inner.progress.end.max(self.progress.end);
        assert!(T::Source::is_boundary(self.source, end), "Invalid Lexer delegate: another source");
        (self.progress.end, self.link) = (end, inner.link);
        result
    }

    /// The progress for a new lexer of `U`, at this lexer's span and as far into its line.
    #[inline(always)]
    fn hand_over<U: Lex<'s>>(&self) -> Progress<StorageOf<'s, U>> {
        let mut progress = self.progress.handed_over::<StorageOf<U>>();
        match (progress.state.layout(), self.progress.state.layout.slice()) {
            (Some(layout), [old])
                if GrammarOf::<T>::FEATURES.tabs.width > 0 && !self.progress.is_in_callback() =>
            {
                layout.continue_line(old.line)
            }
            (Some(layout), _) => {
                let (text, span) = (self.input(), self.span());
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
