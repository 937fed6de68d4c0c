//! Lexing a source of the user's own, which can only lend its bytes for one match at a time.

use super::actions::{Actions, AnyLexer, Item};
use super::cycle::{step, Direct, Host};
use super::grammar::Grammar;
use super::host::search;
use super::progress::Progress;
use super::room::Room;
use crate::machine::action::UNMATCHED;

/// What the next match in `bytes` gives. `None` means: lex on. `round` moves the end of an error to
/// a boundary of the source.
#[inline(always)]
pub fn step_over<'s, A: Actions<'s>>(
    lexer: &mut A::__Lexer,
    bytes: &[u8],
    round: impl Fn(usize) -> usize,
) -> Option<Item<'s, A>> {
    step::<A, _>(&mut Borrower::<A, _> { lexer, bytes, round }, &mut Direct)
}

struct Borrower<'b, 's, A: Actions<'s>, F> {
    lexer: &'b mut A::__Lexer,
    bytes: &'b [u8],
    round: F,
}

impl<'s, A: Actions<'s>, F: Fn(usize) -> usize> Host<'s, A> for Borrower<'_, 's, A, F> {
    type Room = <A::__Grammar as Grammar>::Room;

    fn source(&self) -> &'s A::Source {
        self.lexer.whole()
    }

    fn split<'h>(&'h mut self) -> (&'h [u8], &'h mut Progress<Self::Room>)
    where
        's: 'h,
    {
        (self.bytes, self.lexer.parts().1)
    }

    fn search(&mut self) -> u32 {
        search::<A::__Grammar>(&mut (self.bytes, self.lexer.parts().1))
    }

    fn act(&mut self, action: u32) -> Option<Item<'s, A>> {
        if action == UNMATCHED {
            let progress = self.lexer.parts().1;
            progress.end = (self.round)(progress.end);
        }
        A::__act(self.lexer, action)
    }
}

impl<'b, R: Room> AnyLexer<'b> for (&'b [u8], &mut Progress<R>) {
    type Source = [u8];
    type Room = R;

    fn whole(&self) -> &'b [u8] {
        self.0
    }

    fn parts(&mut self) -> (&'b [u8], &mut Progress<R>) {
        (self.0, self.1)
    }
}
