//! A window as the host of the cycle. A `Lexer` is put together only for a match that needs one.

use super::window::{
    Core, GrammarOf, Place, RoomOf, SourceOf, StreamItem, Wait, Window, LOST_EXTRAS,
};
use crate::lexer::cycle::{lex_with, Finder, Host};
use crate::lexer::lane_queue::Queue;
use crate::lexer::{Actions, Grammar, Item, Lex, Lexer, Link, Progress, Room, Streamable, Watch};
use crate::machine::action::{EXACT, MODE_FAULT, STOP};
use crate::machine::{KeptScanner, ModeStack};
use crate::text::Bytes;

type ActionsOf<'b, T> = <<T as Streamable>::Token<'b> as Lex<'b>>::__Actions;

impl<T: Streamable> Core<T> {
    /// The next item that the window holds. `widen` lets a callback's link read more.
    #[inline(always)]
    pub fn next<'b>(
        window: &'b Window<T>,
        place: &mut Place<T>,
        queue: Option<&mut Queue>,
        widen: impl Fn(Link<'b, SourceOf<T>>) -> Link<'b, SourceOf<T>>,
    ) -> Option<StreamItem<'b, T>> {
        let (source, watch) = (window.source(), &window.watch);
        let mut host = WindowHost { source, watch, place, widen, is_stale: false };
        let item = lex_with::<ActionsOf<'b, T>, _>(&mut host, &mut UnlessWaiting(queue))?;
        Some((item, window.span(&host.place.progress)))
    }
}

/// While a stream waits, neither its blocks nor its lanes may find a match.
struct UnlessWaiting<F>(F);

impl<R: Room, F: Finder<R>> Finder<R> for UnlessWaiting<F> {
    #[inline(always)]
    fn find<'b, G: Grammar>(
        &mut self,
        bytes: &impl Fn() -> &'b [u8],
        progress: &mut Progress<R>,
    ) -> u32 {
        if !progress.is_direct {
            crate::text::cold_path();
            progress.empty_span();
            return EXACT;
        }
        self.0.find::<G>(bytes, progress)
    }
}

struct WindowHost<'p, 'b, T: Streamable, W> {
    source: &'b SourceOf<T>,
    watch: &'b Watch,
    place: &'p mut Place<T>,
    widen: W,
    /// A callback has read on, into a copy that must take the window's place before the next match.
    is_stale: bool,
}

impl<'b, T: Streamable, W> Host<'b, ActionsOf<'b, T>> for WindowHost<'_, 'b, T, W>
where
    W: Fn(Link<'b, SourceOf<T>>) -> Link<'b, SourceOf<T>>,
{
    type Room = RoomOf<T>;

    #[inline(always)]
    fn source(&self) -> &'b SourceOf<T> {
        self.source
    }

    #[inline(always)]
    fn split<'h>(&'h mut self) -> (&'h [u8], &'h mut Progress<Self::Room>)
    where
        'b: 'h,
    {
        (self.source.__bytes(), &mut self.place.progress)
    }

    #[inline(always)]
    fn search(&mut self) -> u32 {
        if self.is_stale {
            return STOP;
        }
        self.place.search(self.source.__bytes())
    }

    #[inline(always)]
    fn act(&mut self, action: u32) -> Option<Item<'b, ActionsOf<'b, T>>> {
        let mut link = Link::new(self.watch);
        if GrammarOf::<T>::reads_on(action) {
            link = (self.widen)(link);
        }
        let (item, source) = match GrammarOf::<T>::SHAPE.has_modes {
            true => self.place.act_apart(self.source, link, action),
            false => self.place.act(self.source, link, action),
        };
        if GrammarOf::<T>::reads_on(action) && source.__bytes().len() != self.source.__bytes().len()
        {
            (self.source, self.is_stale, self.place.progress.is_direct) = (source, true, false);
        }
        item
    }
}

/// What an action gives, and the source that it leaves.
type Acted<'b, T> = (Option<Item<'b, ActionsOf<'b, T>>>, &'b SourceOf<T>);

impl<T: Streamable> Place<T> {
    /// A lexer with a deep mode stack is large, so only the matches that need one may pay for its frame.
    #[inline(never)]
    fn act_apart<'b>(
        &mut self,
        source: &'b SourceOf<T>,
        link: Link<'b, SourceOf<T>>,
        action: u32,
    ) -> Acted<'b, T> {
        self.act(source, link, action)
    }

    /// Hands the match to a lexer. If that lacks input, nothing but the extras has changed.
    #[inline(always)]
    fn act<'b>(
        &mut self,
        source: &'b SourceOf<T>,
        link: Link<'b, SourceOf<T>>,
        action: u32,
    ) -> Acted<'b, T> {
        let (shape, watch) = (GrammarOf::<T>::SHAPE, link.watch);
        let extras = self.extras.take().expect(LOST_EXTRAS);
        let stack = if shape.has_modes { self.lend_stack() } else { ModeStack::EMPTY };
        let Progress { start, end, fault, at_hand, edges, ref state, .. } = self.progress;
        let progress = Progress {
            start,
            end,
            fault,
            at_hand,
            ..Progress::in_state(state.with_stack(stack), edges)
        };
        let mut lexer = Lexer::<T::Token<'b>> { source, progress, link: Some(link), extras };
        self.progress.is_direct = false;

        let item = ActionsOf::<'b, T>::__act(&mut lexer, action);

        let Lexer { source, progress: ref mut after, link, extras } = lexer;
        let is_starved = watch.take_starved();
        self.extras = Some(extras);
        if shape.has_modes {
            self.take_stack_back(&mut after.state.stack, is_starved);
        }
        let progress = &mut self.progress;
        if is_starved {
            let awaited = link.and_then(|link| link.awaited);
            self.wait = awaited.map_or(Wait::Beyond(source.__bytes().len()), Wait::Delimiter);
            (progress.end, progress.fault) = (progress.start, None);
            progress.state.too_deep = action == MODE_FAULT;
            progress.scanner.forget_text();
            return (Some(None), source);
        }
        if shape.has_modes || shape.is_sequenced {
            let stack = core::mem::replace(&mut progress.state.stack, ModeStack::EMPTY);
            (progress.state, progress.at_hand) = (after.state.with_stack(stack), after.at_hand);
        }
        (progress.start, progress.end, progress.fault) = (after.start, after.end, after.fault);
        progress.choose_path();
        (item, source)
    }

    /// The stack, of which `saved_stack` is then a copy. It copies only what differs.
    #[inline]
    fn lend_stack<K: ModeStack>(&mut self) -> K {
        let (entries, same) = self.progress.state.stack.take();
        self.saved_stack.truncate(same);
        self.saved_stack.extend_from_slice(&entries[same..]);
        K::on_heap(entries, self.saved_stack.len())
    }

    /// With `undo`, it is as it was lent.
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
