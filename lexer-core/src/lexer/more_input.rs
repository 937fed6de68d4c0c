//! Getting more input in the middle of a callback, or giving up for want of it.

use super::actions::AnyLexer;
use super::lex::{Lex, Lexer, RoomOf};
use super::link::{Enough, Watch};
use super::progress::{Progress, Signal};
use crate::machine::Edges;
use crate::text::Bytes;

impl<'s, T: Lex<'s>> AnyLexer<'s> for Lexer<'s, T> {
    type Source = T::Source;
    type Room = RoomOf<'s, T>;

    const CAN_STARVE: bool = true;

    #[inline(always)]
    fn whole(&self) -> &'s T::Source {
        self.source
    }

    #[inline(always)]
    fn lazy_parts<'h>(&'h mut self) -> (impl Fn() -> &'h [u8], &'h mut Progress<Self::Room>)
    where
        's: 'h,
    {
        let source = &self.source;
        (move || T::Source::__bytes(source), &mut self.progress)
    }

    #[inline(always)]
    fn parts(&mut self) -> (&'s [u8], &mut Progress<Self::Room>) {
        (self.bytes(), &mut self.progress)
    }

    /// If more input might have been enough, the lexer is starved: its callback's outcome will not
    /// count.
    fn secure(&mut self, enough: &mut Enough<'_>) -> bool {
        let edges = self.progress.edges;
        if enough(self.text()) {
            return true;
        }
        let so_far = &mut |bytes: &[u8]| enough(Edges { partial: true, ..edges }.around(bytes));
        let link = self.link.as_ref().filter(|_| edges.partial);
        if let Some(longer) =
            link.and_then(|link| link.extend(self.source, self.progress.start, so_far))
        {
            (self.source, self.progress.edges.partial) = longer;
            self.progress.forget_blocks();
            if enough(self.text()) {
                return true;
            }
        }
        if self.progress.edges.partial {
            self.progress.signal = Signal::Starved;
            self.watch().iter().for_each(|watch| watch.starve());
        }
        false
    }

    #[inline(always)]
    fn watch(&self) -> Option<&'s Watch> {
        self.link.as_ref().map(|link| link.watch)
    }
}
