//! A stream's window as the host of the token cycle.
//!
//! A `Lexer` borrows its source, and a stream's buffer changes between tokens. So the stream keeps
//! only a `Progress`, and puts a `Lexer` together for each match that needs generated code.

use super::window::{
    Core, GrammarOf, Place, SourceOf, StorageOf, StreamItem, Wait, Window, LOST_EXTRAS,
};
use crate::lexer::api::{Lex, Lexer, Link, Streamable};
use crate::lexer::driver::cycle::lex_in_loop;
use crate::lexer::driver::{Actions, Host, Progress, ReadLog, Step, StepOf};
use crate::lexer::grammar::Grammar;
use crate::machine::{Action, ModeStack};
use crate::text::Bytes;

type ActionsOf<'b, T> = <<T as Streamable>::Token<'b> as Lex<'b>>::__Actions;
type LexerOf<'b, T> = Lexer<'b, <T as Streamable>::Token<'b>>;

impl<T: Streamable> Core<T> {
    /// The next item that the window holds. `widen` lets a callback's link read more input.
    #[inline(always)]
    pub fn next<'b>(
        window: &'b Window<T>,
        place: &mut Place<T>,
        widen: impl Fn(Link<'b, SourceOf<T>>) -> Link<'b, SourceOf<T>>,
    ) -> Option<StreamItem<'b, T>> {
        assert!(place.extras.is_some(), "{LOST_EXTRAS}");
        let (source, log) = (window.source(), &window.log);
        let mut host = WindowHost { source, log, place, widen, is_stale: false };
        let item = lex_in_loop::<ActionsOf<'b, T>>(&mut host)?;
        Some((item, window.span(&host.place.progress)))
    }
}

struct WindowHost<'p, 'b, T: Streamable, W> {
    source: &'b SourceOf<T>,
    log: &'b ReadLog,
    place: &'p mut Place<T>,
    widen: W,
    /// A callback has read more input, into a copy of the window. That copy must take the window's
    /// place before the next match.
    is_stale: bool,
}

impl<'b, T: Streamable, W> Host<'b> for WindowHost<'_, 'b, T, W>
where
    W: Fn(Link<'b, SourceOf<T>>) -> Link<'b, SourceOf<T>>,
{
    type Source = SourceOf<T>;
    type Storage = StorageOf<T>;
    type Lexer = LexerOf<'b, T>;

    #[inline(always)]
    fn whole_source(&self) -> &'b SourceOf<T> {
        self.source
    }

    #[inline(always)]
    fn parts(&mut self) -> (&[u8], &mut Progress<Self::Storage>) {
        (self.source.__bytes(), &mut self.place.progress)
    }

    #[inline(always)]
    fn interpret<G: Grammar>(&mut self) -> Action {
        if self.is_stale {
            return Action::STOP;
        }
        self.place.interpret(self.source.__bytes())
    }

    #[inline(always)]
    fn act<A: Actions<'b, __Lexer = Self::Lexer>>(&mut self, action: Action) -> StepOf<'b, A> {
        let (mut link, may_fill) = (Link::new(self.log), GrammarOf::<T>::may_fill(action));
        if may_fill {
            link = (self.widen)(link);
        }
        let (step, source) = match GrammarOf::<T>::FEATURES.has_modes {
            true => self.place.act_cold::<A>(self.source, link, action),
            false => self.place.act::<A>(self.source, link, action),
        };
        if may_fill && source.__bytes().len() != self.source.__bytes().len() {
            (self.source, self.is_stale) = (source, true);
            self.place.progress.leave_fast_path();
        }
        step
    }
}

impl<T: Streamable> Place<T> {
    /// [`act`](Self::act), out of line. A lexer with a deep mode stack is large, and only the matches
    /// that need a lexer should pay for such a frame.
    #[inline(never)]
    fn act_cold<'b, A: Actions<'b, __Lexer = LexerOf<'b, T>>>(
        &mut self,
        source: &'b SourceOf<T>,
        link: Link<'b, SourceOf<T>>,
        action: Action,
    ) -> (StepOf<'b, A>, &'b SourceOf<T>) {
        self.act::<A>(source, link, action)
    }

    /// Hands the match to a lexer, and gives what it leads to and the source that the lexer ends
    /// with. If the lexer lacks input, nothing but the extras has changed.
    #[inline(always)]
    fn act<'b, A: Actions<'b, __Lexer = LexerOf<'b, T>>>(
        &mut self,
        source: &'b SourceOf<T>,
        link: Link<'b, SourceOf<T>>,
        action: Action,
    ) -> (StepOf<'b, A>, &'b SourceOf<T>) {
        let (has_modes, log) = (GrammarOf::<T>::FEATURES.has_modes, link.log);
        let extras = self.extras.take().expect(LOST_EXTRAS);
        let stack = if has_modes { self.lend_stack() } else { ModeStack::EMPTY };
        let progress = self.progress.lend(stack);
        let mut lexer = Lexer::<T::Token<'b>> { source, progress, link: Some(link), extras };
        let step = A::__act(&mut lexer, action);
        let Lexer { source, progress: ref mut lent, link, extras } = lexer;
        // The log also knows whether a clone of the lexer has lacked input.
        let is_starved = log.take_starved();
        self.extras = Some(extras);
        if has_modes {
            self.take_stack_back(&mut lent.state.stack, is_starved);
        }
        if is_starved {
            let awaited = link.and_then(|mut link| link.awaited.take());
            self.progress.put_back(self.progress.start, action);
            self.wait_for(awaited.map_or(Wait::Beyond(source.__bytes().len()), Wait::Delimiter));
            return (Step::End, source);
        }
        self.progress.take_back::<GrammarOf<T>>(lent);
        (step, source)
    }

    /// Gives the mode stack away, and keeps a copy in `saved_stack` in case the callback must be
    /// undone. Only the entries that have changed since the last callback are copied.
    #[inline]
    fn lend_stack<K: ModeStack>(&mut self) -> K {
        let (entries, same) = self.progress.state.stack.take();
        self.saved_stack.truncate(same);
        self.saved_stack.extend_from_slice(&entries[same..]);
        K::on_heap(entries, self.saved_stack.len())
    }

    /// Takes the `lent` stack back. With `undo`, it is first restored to what it was when lent.
    #[inline]
    fn take_stack_back(&mut self, lent: &mut impl ModeStack, undo: bool) {
        let (mut entries, same) = lent.take();
        if undo {
            entries.truncate(same);
            entries.extend_from_slice(&self.saved_stack[same..]);
        }
        self.progress.state.stack = ModeStack::on_heap(entries, same);
    }
}
