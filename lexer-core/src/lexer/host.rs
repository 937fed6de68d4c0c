//! A lexer as the host of the cycle.

use super::actions::{Actions, AnyLexer, Item};
use super::cycle::Host;
use super::grammar::Grammar;
use super::progress::{Progress, Signal};
use super::sequence;
use crate::machine::action::{MODE_FAULT, STOP};
use crate::machine::{KeptScanner, Match, Search};

impl<'s, L, A> Host<'s, A> for L
where
    L: AnyLexer<'s>,
    A: Actions<'s, __Lexer = L, Source = L::Source>,
{
    type Room = L::Room;

    #[inline(always)]
    fn source(&self) -> &'s A::Source {
        self.whole()
    }

    #[inline(always)]
    fn split<'h>(&'h mut self) -> (&'h [u8], &'h mut Progress<L::Room>)
    where
        's: 'h,
    {
        self.parts()
    }

    #[inline(always)]
    fn split_lazily<'h>(&'h mut self) -> (impl Fn() -> &'h [u8], &'h mut Progress<L::Room>)
    where
        's: 'h,
    {
        self.lazy_parts()
    }

    #[inline(always)]
    fn search(&mut self) -> u32 {
        search::<A::__Grammar>(self)
    }

    #[inline(always)]
    fn act(&mut self, action: u32) -> Option<Item<'s, A>> {
        if const { A::__Grammar::SHAPE.callbacks_meet_state() } && self.parts().1.edges.partial {
            return act_or_undo::<A>(self, action);
        }
        A::__act(self, action)
    }
}

/// `Host::search`.
#[inline(never)]
pub(super) fn search<'s, G: Grammar>(lexer: &mut impl AnyLexer<'s>) -> u32 {
    let (tables, watch, (bytes, progress)) = (G::tables(), lexer.watch(), lexer.parts());
    if const { G::SHAPE.callbacks_meet_state() } {
        sequence::note_peeked::<G>(progress, bytes);
    }
    let mut found = sequence::due::<G>(progress, bytes);
    if found.is_none() {
        let mut search = sequence::search::<G>(progress);
        found = search.resume(tables, progress.edges.around(bytes), &mut progress.scanner);
        if let Some(watch) = watch {
            watch.note_reach(search.reach.max(progress.scanner.doomed_until()), tables);
        }
        if found.is_none() {
            found = search_on::<G>(lexer, search);
        }
    }
    let progress = lexer.parts().1;
    progress.take_match::<G>(found.unwrap_or(Match::good(STOP, progress.end)))
}

/// A lexer that a callback drives may be able to read on where its source ends.
#[cold]
fn search_on<'s, G: Grammar>(lexer: &mut impl AnyLexer<'s>, mut search: Search) -> Option<Match> {
    let mut scanner = core::mem::replace(&mut lexer.parts().1.scanner, KeptScanner::NEW);
    let mut found = None;
    lexer.secure(&mut |text| {
        found = found.or_else(|| search.resume(G::tables(), text, &mut scanner));
        found.is_some()
    });
    // The next call starts this search again, which may be behind the guard.
    if found.is_none() {
        scanner.forget_text();
    }
    let (bytes, progress) = lexer.parts();
    progress.scanner = scanner;
    found.or_else(|| sequence::due::<G>(progress, bytes))
}

/// A callback that lacks input will run again, and must then find the state that it found now.
#[inline(never)]
fn act_or_undo<'s, A: Actions<'s>>(lexer: &mut A::__Lexer, action: u32) -> Option<Item<'s, A>> {
    let before = lexer.parts().1.state.clone();
    let item = A::__act(lexer, action);
    let progress = lexer.parts().1;
    if matches!(item, Some(None)) && progress.signal == Signal::Starved {
        progress.state = before;
        progress.state.too_deep = action == MODE_FAULT;
        progress.choose_path();
    }
    item
}
