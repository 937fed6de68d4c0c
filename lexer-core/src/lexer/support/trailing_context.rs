//! What `max_len` and `followed_by` do to a match before its callback sees it.

use super::fields::stop_before;
use crate::lexer::driver::Host;
use crate::lexer::grammar::Grammar;
use crate::machine::Input;
use crate::text::Span;

/// Whether the match has more than `limit` characters.
#[inline(always)]
pub fn longer_than<'s, G: Grammar>(host: &mut impl Host<'s>, limit: usize) -> bool {
    let (bytes, progress) = host.parts();
    let Span { start, end } = progress.span();
    end - start > limit && G::tables().classes.forward(bytes, start, limit) < end
}

/// Gives back a context of `length` characters.
#[inline(always)]
pub fn drop_context<'s, G: Grammar>(host: &mut impl Host<'s>, length: usize) {
    let (bytes, progress) = host.parts();
    progress.place.end = G::tables().classes.backward(bytes, progress.place.end, length);
}

/// Gives back all but a head of `length` characters.
#[inline(always)]
pub fn keep_head<'s, G: Grammar>(host: &mut impl Host<'s>, length: usize) {
    let (bytes, progress) = host.parts();
    progress.place.end = G::tables().classes.forward(bytes, progress.place.start, length);
}

/// Gives back the bytes at the end of the match for which `is_context` holds.
#[inline(always)]
pub fn drop_trailing<'s>(host: &mut impl Host<'s>, is_context: impl Fn(u8) -> bool) {
    let (bytes, progress) = host.parts();
    progress.place.end = stop_before(bytes, progress.span(), |byte| !is_context(byte));
}

/// Gives back all after the offset that `head_end` finds. False, with the match put back, if that depends
/// on input still to come.
#[inline(always)]
pub fn split_context<'s>(
    host: &mut impl Host<'s>,
    head_end: fn(Input<'_>, Span) -> Option<usize>,
) -> bool {
    let (bytes, progress) = host.parts();
    let end = head_end(progress.edges().around(bytes), progress.span());
    match end {
        Some(end) => progress.place.end = end,
        None => progress.put_back(),
    }
    end.is_some()
}
