//! Lexing a source type of the user's own, as logos allows. Such a source lends its bytes only for
//! a while, so the caller asks for them anew before each match.

use crate::lexer::driver::{cycle, Actions, Host, Progress, StepOf};
use crate::machine::Action;

/// What the next match in `bytes` leads to. `round` moves the end of an error to a boundary of the
/// source.
#[inline(always)]
pub fn step_over<'s, A: Actions<'s>>(
    lexer: &mut A::__Lexer,
    bytes: &[u8],
    round: impl Fn(usize) -> usize,
) -> StepOf<'s, A> {
    let host = &mut WithBytes { lexer, bytes, round };
    let action = cycle::find::<A>(host);
    cycle::step_from::<A>(host, action)
}

/// A lexer, and the bytes that its source has lent.
struct WithBytes<'b, L, F> {
    lexer: &'b mut L,
    bytes: &'b [u8],
    round: F,
}

impl<'s, L: Host<'s>, F: Fn(usize) -> usize> Host<'s> for WithBytes<'_, L, F> {
    type Source = L::Source;
    type Storage = L::Storage;
    type Lexer = L::Lexer;

    fn whole_source(&self) -> &'s L::Source {
        self.lexer.whole_source()
    }

    fn parts(&mut self) -> (&[u8], &mut Progress<L::Storage>) {
        (self.bytes, self.lexer.parts().1)
    }

    fn act<A: Actions<'s, __Lexer = L::Lexer>>(&mut self, action: Action) -> StepOf<'s, A> {
        if action == Action::UNMATCHED {
            let progress = self.lexer.parts().1;
            progress.end = (self.round)(progress.end);
        }
        self.lexer.act::<A>(action)
    }
}
