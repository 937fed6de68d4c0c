//! Lexing a source type of the user's own, as the stand-ins for logos allow. Such a source lends its
//! bytes only for a while, so the caller asks for them anew before each item.

use crate::lexer::driver::{cycle, Actions, Host, HostFor, Lends, Progress, StepOf};

/// The bytes of a source that cannot lend them, which all clones of a lexer share. Without a heap it stays empty.
#[derive(Clone, Default)]
pub struct SourceCopy(#[cfg(feature = "__hosted")] Option<alloc::sync::Arc<alloc::vec::Vec<u8>>>);

#[cfg_attr(not(feature = "__hosted"), allow(unused_variables))]
impl SourceCopy {
    /// This copy, which is made of `bytes` if there is none yet and the source `can_lend` none.
    pub fn unless(
        &mut self,
        can_lend: impl FnOnce() -> bool,
        bytes: impl Iterator<Item = u8>,
    ) -> Self {
        #[cfg(feature = "__hosted")]
        if self.0.is_none() && !can_lend() {
            self.0 = Some(alloc::sync::Arc::new(bytes.collect()));
        }
        self.clone()
    }

    /// The bytes, if they have been copied.
    pub fn bytes(&self) -> Option<&[u8]> {
        #[cfg(feature = "__hosted")]
        return self.0.as_ref().map(|bytes| &bytes[..]);
        #[cfg(not(feature = "__hosted"))]
        None
    }
}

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
