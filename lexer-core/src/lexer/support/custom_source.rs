//! Lexing a source type of the user's own, as the stand-ins for logos allow. Such a source lends its
//! bytes only for a while, so the caller asks for them anew before each match.

use crate::lexer::driver::{cycle, Actions, Host, HostFor, Lends, Progress, StepOf};

/// What the next match in `bytes` leads to. `round` moves the end of an error to a boundary of the
/// source.
#[inline(always)]
pub fn step_over<'s, A: Actions<'s>>(
    lexer: &mut impl HostFor<'s, A>,
    bytes: &[u8],
    round: impl Fn(usize) -> usize,
) -> StepOf<'s, A> {
    let host = &mut WithBytes { lexer, bytes, round };
    let action = cycle::find::<A, _>(host);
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

    fn whole_source(&self) -> &'s L::Source {
        self.lexer.whole_source()
    }

    fn parts(&mut self) -> (&[u8], &mut Progress<L::Storage>) {
        (self.bytes, self.lexer.parts().1)
    }

    fn end_of_error(&self, end: usize) -> usize {
        (self.round)(end)
    }
}

impl<Lent: ?Sized, L: Lends<Lent>, F> Lends<Lent> for WithBytes<'_, L, F> {
    fn lend<R>(&mut self, callback: impl FnOnce(&mut Lent) -> R) -> R {
        self.lexer.lend(callback)
    }
}
