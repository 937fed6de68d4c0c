//! Getting more input in the middle of a callback, or giving up for want of it.

use super::lex::{Lex, Lexer, Signal};
use super::link::Enough;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Whether the source is `enough`, after reading on if it is partial and that can be done.
    /// If more input might have been, the lexer is starved: its callback's outcome will not count.
    pub(crate) fn secure(&mut self, enough: &mut Enough<'_>) -> bool {
        if enough(self.bytes(), self.partial) {
            return true;
        }
        let link = self.link.as_ref().filter(|_| self.partial);
        if let Some((source, partial)) =
            link.and_then(|link| link.extend(self.source, self.start, enough))
        {
            (self.source, self.partial) = (source, partial);
            self.cache.forget_blocks();
            self.refresh_window();
            if enough(self.bytes(), partial) {
                return true;
            }
        }
        if self.partial {
            self.signal = Signal::Starved;
            self.link.iter().for_each(|link| link.starve());
        }
        false
    }
}
