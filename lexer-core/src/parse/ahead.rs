//! The items that a cursor has looked at, and how it lexes them.
//!
//! Each item comes with its [`Origin`], so that the cursor can put its lexer back before that item, or
//! before the skipped and hidden text that leads up to it. The first item has a place of its own,
//! since most parsers look at no other.

use alloc::collections::VecDeque;

use super::bookmark::Bookmark;
use super::hidden::Hidden;
use crate::lexer::api::{GrammarOf, Lex, Lexer};
use crate::lexer::diagnostic::Diagnostic;
use crate::lexer::driver::cycle::{lex, lex_watching};
use crate::lexer::driver::Actions;
use crate::lexer::grammar::Grammar;
use crate::machine::ErrorRecord;
use crate::text::Span;

pub(super) type Spanned<'s, T> = (Result<T, <T as Lex<'s>>::Error>, Span);

/// An item, or the end of the input, with its origin.
type Entry<'s, T> = (Option<Spanned<'s, T>>, Origin<'s, T>);

/// Where an item has come from.
pub(super) struct Origin<'s, T: Lex<'s>> {
    /// The place after the item before.
    pub gap: Bookmark<'s, T>,
    /// The place after the last skipped or hidden match, if `has_passed` says that the gap had one.
    passed: Bookmark<'s, T>,
    has_passed: bool,
    /// If the item is an error: its record, and the mode after it.
    error: (Option<ErrorRecord>, u8),
}

impl<'s, T: Lex<'s>> Origin<'s, T> {
    const BLANK: Self =
        Self { gap: Bookmark::BLANK, passed: Bookmark::BLANK, has_passed: false, error: (None, 0) };

    /// A place from which the item is the next, with only blanks between that have no callback. It counts
    /// only if bookmarks are stateful; otherwise the item's start will do.
    pub fn nearest(&self) -> &Bookmark<'s, T> {
        if self.has_passed {
            &self.passed
        } else {
            &self.gap
        }
    }
}

impl<'s, T: Lex<'s>> Clone for Origin<'s, T> {
    fn clone(&self) -> Self {
        Self { gap: self.gap.clone(), passed: self.passed.clone(), ..*self }
    }
}

/// A lexer, and all that it has given and that has not been taken.
pub(super) struct Ahead<'s, T: Lex<'s>> {
    pub lexer: Lexer<'s, T>,
    pub first: Option<Spanned<'s, T>>,
    /// The origin of `first`, while there is one.
    pub origin: Origin<'s, T>,
    /// The items after `first`. An entry without an item is the end of the input, and comes last.
    later: VecDeque<Entry<'s, T>>,
    /// The hidden tokens before and between all these.
    pub hidden: Hidden<T>,
}

impl<'s, T: Lex<'s>> Ahead<'s, T> {
    pub fn new(lexer: Lexer<'s, T>) -> Self {
        Self {
            lexer,
            first: None,
            origin: Origin::BLANK,
            later: VecDeque::new(),
            hidden: Hidden::new(),
        }
    }

    /// Puts the next item into `first`, which must be empty.
    #[inline(never)]
    pub fn fill(&mut self) {
        if !self.later.is_empty() || GrammarOf::<T>::FEATURES.has_hidden {
            return self.fill_cold();
        }
        let Self { lexer, origin, .. } = self;
        origin.gap.set(lexer);
        let item = if const { !Bookmark::<T>::IS_STATEFUL } {
            lex::<T::__Actions>(lexer)
        } else {
            origin.has_passed = false;
            lex_noting_skips(lexer, origin)
        };
        let Some(item) = item else { return self.note_end() };
        if item.is_err() {
            origin.error = (*lexer.progress.latest_error(), lexer.progress.state.modes.current);
        }
        // The old value is `None`, and forgetting it spares a test for a token to drop.
        core::mem::forget(self.first.replace((item, lexer.span())));
    }

    /// Keeps the origin of the input's end, since lexing up to there may have changed the state.
    #[cold]
    fn note_end(&mut self) {
        self.later.push_back((None, self.origin.clone()));
    }

    /// `fill`, where items have been looked at or may be hidden.
    #[inline(never)]
    fn fill_cold(&mut self) {
        if self.later.is_empty() {
            self.origin.gap.set(&self.lexer);
            self.origin.has_passed = false;
            self.first = lex_visible(&mut self.lexer, &mut self.origin, &mut self.hidden);
            if self.first.is_none() {
                self.note_end();
            }
        } else if self.later_item(0).is_some() {
            if let Some((item, origin)) = self.later.pop_front() {
                (self.first, self.origin) = (item, origin);
            }
        }
    }

    /// The item with this index among those after `first`.
    #[inline(never)]
    pub fn later_item(&mut self, index: usize) -> Option<&Spanned<'s, T>> {
        while self.later.get(index).is_none_or(|(item, _)| item.is_none()) {
            // The end is asked for again, since a change of mode may have brought another item.
            if self.later.back().is_none_or(|(item, _)| item.is_some()) {
                let gap = Bookmark::of(&self.lexer);
                self.later.push_back((None, Origin { gap, ..Origin::BLANK }));
            }
            let (item, origin) = self.later.back_mut()?;
            *item = Some(lex_visible(&mut self.lexer, origin, &mut self.hidden)?);
        }
        self.later[index].0.as_ref()
    }

    /// Forgets all items, and puts the lexer back before them. `start` is that of the item taken last.
    pub fn forget(&mut self, start: usize) {
        let first = self.first.take().map(|_| &self.origin);
        if let Some(origin) = first.or(self.later.front().map(|(_, origin)| origin)) {
            origin.gap.restore(&mut self.lexer, start);
        }
        self.later.clear();
        self.hidden.keep_gaps(0);
    }

    /// Puts `token`, which the lexer has just given, in the place of `first`, and forgets what follows.
    pub fn replace_first(&mut self, token: T) {
        self.first = Some((Ok(token), self.lexer.span()));
        self.later.clear();
        self.hidden.keep_gaps(1);
    }

    /// The diagnostic for `first`, if that is an error.
    pub fn diagnostic(&self) -> Option<Diagnostic<'s>> {
        let (Err(_), span) = self.first.as_ref()? else { return None };
        let (record, mode) = self.origin.error;
        let record = record.filter(|record| record.is_at(span))?;
        let diagnostic =
            Diagnostic::new::<GrammarOf<T>>(self.lexer.bytes(), mode, record, span.end);
        Some(diagnostic.with_opener(self.lexer.progress.state.modes.opener()))
    }
}

/// The next item, with each skipped match on the way noted in `origin`.
#[inline(always)]
fn lex_noting_skips<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    origin: &mut Origin<'s, T>,
) -> Option<Result<T, T::Error>> {
    lex_watching::<T::__Actions, _>(lexer, |lexer| note_passed(lexer, origin))
}

#[inline(always)]
fn note_passed<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>, origin: &mut Origin<'s, T>) {
    if const { Bookmark::<T>::IS_STATEFUL } {
        origin.passed.set(lexer);
        origin.has_passed = true;
    }
}

/// The next item that is not hidden.
#[inline(never)]
fn lex_visible<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    origin: &mut Origin<'s, T>,
    hidden: &mut Hidden<T>,
) -> Option<Spanned<'s, T>> {
    loop {
        match lex_noting_skips(lexer, origin)? {
            Ok(token) if T::__Actions::__is_hidden(&token) => {
                hidden.push(token, lexer.span());
                note_passed(lexer, origin);
            }
            item => {
                if GrammarOf::<T>::FEATURES.has_hidden {
                    hidden.end_gap();
                }
                origin.error = (*lexer.progress.latest_error(), lexer.progress.state.modes.current);
                return Some((item, lexer.span()));
            }
        }
    }
}

impl<'s, T: Lex<'s, Extras: Clone> + Clone> Clone for Ahead<'s, T> {
    fn clone(&self) -> Self {
        let Self { lexer, first, origin, later, hidden } = self;
        Self {
            lexer: lexer.clone(),
            first: first.clone(),
            origin: origin.clone(),
            later: later.clone(),
            hidden: hidden.clone(),
        }
    }
}
