//! A `Lexer` as the host of the token cycle, and how it gets more input in the middle of a callback.

use super::lexer::{GrammarOf, Lex, Lexer, StorageOf};
use crate::lexer::driver::{interpret, Actions, Host, Progress, ReadLog, Signal, Step, StepOf};
use crate::lexer::grammar::Grammar;
use crate::machine::{Action, Input};
use crate::text::Bytes;

/// Says whether some input is enough. It may use the lexer's progress to find out.
type Enough<'a, S> = dyn FnMut(&mut Progress<S>, Input<'_>) -> bool + 'a;

impl<'s, T: Lex<'s>> Host<'s> for Lexer<'s, T> {
    type Source = T::Source;
    type Storage = StorageOf<'s, T>;
    type Lexer = Self;

    const CAN_STARVE: bool = true;

    #[inline(always)]
    fn whole_source(&self) -> &'s T::Source {
        self.source
    }

    #[inline(always)]
    fn parts(&mut self) -> (&[u8], &mut Progress<Self::Storage>) {
        (self.bytes(), &mut self.progress)
    }

    #[inline(always)]
    fn lazy_parts<'h>(&'h mut self) -> (impl Fn() -> &'h [u8], &'h mut Progress<Self::Storage>)
    where
        's: 'h,
    {
        let source = &self.source;
        (move || T::Source::__bytes(source), &mut self.progress)
    }

    /// A lexer that a callback drives under a `Reader` reads more input if the search needs it. Any
    /// other stops.
    #[inline(never)]
    fn interpret<G: Grammar>(&mut self) -> Action {
        let (log, mut suspended, mut action) = (self.read_log(), None, None);
        self.fill(&mut |progress, input| {
            action = action.or_else(|| interpret::<G>(progress, input, &mut suspended, log));
            action.is_some()
        });
        action.unwrap_or_else(|| self.progress.stop_for_input())
    }

    #[inline(always)]
    fn act<A: Actions<'s, __Lexer = Self>>(&mut self, action: Action) -> StepOf<'s, A> {
        let start = self.progress.start;
        let step = if const { GrammarOf::<T>::FEATURES.callbacks_meet_state() }
            && self.progress.edges.partial
        {
            self.act_with_saved_state::<A>(action)
        } else {
            A::__act(self, action)
        };
        if matches!(step, Step::End) && self.is_starved() {
            self.progress.put_back(start, action);
        }
        step
    }

    #[inline(always)]
    fn read_log(&self) -> Option<&'s ReadLog> {
        self.link.as_ref().map(|link| link.log)
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Whether the source is `enough`, after reading more if it is partial and a stream lies behind
    /// it. This is flex's `YY_INPUT` and re2c's `YYFILL`. If more input might still have been
    /// enough, the lexer is *starved*: the outcome of its callback will not count.
    pub(crate) fn fill(&mut self, enough: &mut Enough<'_, StorageOf<'s, T>>) -> bool {
        let mut link = self.link.as_ref();
        loop {
            let (edges, start) = (self.progress.edges, self.progress.start);
            let (progress, bytes) = (&mut self.progress, T::Source::__bytes(self.source));
            if enough(progress, edges.around(bytes)) {
                return true;
            }
            if !edges.partial {
                return false;
            }
            // The link reads until there is enough or it can read no more, so it is asked only once.
            let so_far = &mut |bytes: &[u8]| enough(progress, edges.around(bytes));
            let Some(longer) = link.take().and_then(|link| link.extend(self.source, start, so_far))
            else {
                break;
            };
            (self.source, self.progress.edges.partial) = longer;
            self.progress.forget_blocks();
        }
        self.progress.signal = Signal::Starved;
        if let Some(log) = self.read_log() {
            log.note_starved();
        }
        false
    }

    #[inline(always)]
    fn is_starved(&self) -> bool {
        matches!(self.progress.signal, Signal::Starved) && self.progress.edges.partial
    }

    /// `A::__act`, but the modes and levels are restored if the callback lacks input. It will then run
    /// again, and must find the state that it found now.
    #[inline(never)]
    fn act_with_saved_state<A: Actions<'s, __Lexer = Self>>(
        &mut self,
        action: Action,
    ) -> StepOf<'s, A> {
        let before = self.progress.state.clone();
        let step = A::__act(self, action);
        if matches!(step, Step::End) && self.is_starved() {
            self.progress.state = before;
        }
        step
    }
}
