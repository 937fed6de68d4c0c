//! A `Lexer` as the host of the token cycle.

use super::lexer::{Lex, Lexer, Sight, StorageOf};
use crate::lexer::driver::{Host, Lends, Progress};

impl<'s, T: Lex<'s>> Host<'s> for Lexer<'s, T> {
    type Source = T::Source;
    type Storage = StorageOf<'s, T>;

    #[inline(always)]
    fn whole_source(&self) -> &'s T::Source {
        self.source
    }

    #[inline(always)]
    fn parts(&mut self) -> (&[u8], &mut Progress<Self::Storage>) {
        (self.bytes(), &mut self.progress)
    }
}

impl<'s, T: Lex<'s>, S: Sight + ?Sized> Lends<Lexer<'s, T, S>> for Lexer<'s, T> {
    #[inline(always)]
    fn lend<R>(&mut self, callback: impl FnOnce(&mut Lexer<'s, T, S>) -> R) -> R {
        callback(S::narrow(self))
    }
}
