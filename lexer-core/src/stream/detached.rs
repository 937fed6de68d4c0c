//! A lexer without its source.
//!
//! A `Lexer` borrows its source, and the window of a stream or a `Document` changes between tokens. So
//! those keep a [`Detached`], and attach it to the window for each item. Only for a callback is a `Match`
//! put together.

use core::cell::Cell;

use crate::lexer::api::{Detachable, Lexer, Match, OneMatch, Streamable};
use crate::lexer::driver::{Host, Lends, Progress, WindowNotes};
use crate::lexer::grammar::Grammar;
use crate::machine::{Array, Modes, Opening};
use crate::text::{Bytes, Span};

type StorageOf<T> = <<T as Detachable>::__StreamGrammar as Grammar>::Storage;

const LOST_EXTRAS: &str = "a callback panicked, so this stream cannot go on";

/// All of a lexer that tokens do not borrow.
pub(crate) struct Detached<T: Detachable> {
    pub progress: Progress<StorageOf<T>>,
    /// `None` during a callback, and for good if one panics.
    extras: Option<T::__Extras>,
    pub notes: WindowNotes,
    /// The offset of the window in the whole input.
    pub origin: u64,
    /// Some callback has asked where its match lies.
    pub has_told_offset: bool,
}

impl<T: Detachable> Detached<T> {
    pub fn new(mut progress: Progress<StorageOf<T>>, origin: u64, extras: T::__Extras) -> Self {
        // On the heap, the mode stack is lent in constant time, however deep it is.
        let mut modes = core::mem::replace(&mut progress.state.modes, Modes::NEW);
        progress.state.modes.move_from(&mut modes);
        let (extras, notes) = (Some(extras), WindowNotes::default());
        Self { progress, extras, notes, origin, has_told_offset: false }
    }

    #[inline(always)]
    pub fn extras(&self) -> &T::__Extras {
        self.extras.as_ref().expect(LOST_EXTRAS)
    }

    pub fn extras_mut(&mut self) -> &mut T::__Extras {
        self.extras.as_mut().expect(LOST_EXTRAS)
    }

    pub fn into_extras(self) -> T::__Extras {
        self.extras.expect(LOST_EXTRAS)
    }

    /// Follows a window that now starts at `origin`, further on, and still has all that the next token
    /// may look at.
    pub fn move_window(&mut self, origin: u64) {
        let (progress, dropped) = (&mut self.progress, (origin - self.origin) as usize);
        let end = progress.place.end - dropped;
        progress.go_to(Span { start: end, end });
        if origin > 0 {
            // No test reaches the start of what is kept.
            progress.state.opening = Opening::Start;
        }
        progress.state.modes.openers.slice_mut().iter_mut().for_each(|all| all.rebase(dropped));
        progress.state.parts.rebase(dropped);
        progress.forget_failures();
        self.notes.forget_offsets();
        self.origin = origin;
    }

    /// This lexer on the window `source`, as the host of the token cycle.
    #[inline(always)]
    pub fn attach<'b>(&mut self, source: &'b T::__Source) -> Attached<'_, 'b, T> {
        if const { T::__StreamGrammar::FEATURES.has_callbacks } {
            self.extras();
        }
        Attached { source, lexer: self }
    }
}

/// A [`Detached`] on its window.
pub(crate) struct Attached<'l, 'b, T: Detachable> {
    source: &'b T::__Source,
    pub lexer: &'l mut Detached<T>,
}

impl<'b, T: Detachable> Host<'b> for Attached<'_, 'b, T> {
    type Source = T::__Source;
    type Storage = StorageOf<T>;

    const IS_WINDOW: bool = true;

    #[inline(always)]
    fn whole_source(&self) -> &'b T::__Source {
        self.source
    }

    #[inline(always)]
    fn parts(&mut self) -> (&[u8], &mut Progress<Self::Storage>) {
        (self.source.__bytes(), &mut self.lexer.progress)
    }

    #[inline(always)]
    fn window_parts(&mut self) -> (&[u8], &mut Progress<Self::Storage>, Option<&mut WindowNotes>) {
        (self.source.__bytes(), &mut self.lexer.progress, Some(&mut self.lexer.notes))
    }
}

/// The sight of a match in a window.
struct InWindow {
    origin: u64,
    is_asked: Cell<bool>,
}

impl OneMatch for InWindow {
    #[inline(always)]
    fn origin(&self) -> u64 {
        self.is_asked.set(true);
        self.origin
    }
}

impl<'b, T: Streamable> Lends<Match<'b, T::Token<'b>>> for Attached<'_, 'b, T> {
    /// A `Match` can read the span, the groups, the modes and the extras, and change all but the groups.
    #[inline(always)]
    fn lend<R>(&mut self, callback: impl FnOnce(&mut Match<'b, T::Token<'b>>) -> R) -> R {
        let Detached { progress, extras, origin, has_told_offset, .. } = self.lexer;
        let has_modes = T::__StreamGrammar::FEATURES.has_modes;
        let mut lexer = Lexer::<T::Token<'b>, _> {
            source: self.source,
            progress: progress.handed_over(),
            shelf: Default::default(),
            extras: extras.take().expect(LOST_EXTRAS),
            sight: InWindow { origin: *origin, is_asked: Cell::new(false) },
        };
        let lent = &mut lexer.progress;
        (lent.place, lent.running) = (progress.place, progress.running);
        if has_modes {
            lent.state.modes.move_from(&mut progress.state.modes);
        }
        let result = callback(&mut lexer);
        if has_modes {
            progress.state.modes.move_from(&mut lexer.progress.state.modes);
        }
        progress.place.end = lexer.progress.place.end;
        *extras = Some(lexer.extras);
        *has_told_offset |= lexer.sight.is_asked.get();
        result
    }
}
