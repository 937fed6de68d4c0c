//! Taking a match on through its *body*, as `closer`, `nested` and `take` do before a callback sees it.

use crate::lexer::api::{Lex, Match};
use crate::lexer::driver::outcome::{finish, prepare, recorded_error};
use crate::lexer::driver::{Actions, Host, HostFor, Sought, Step, StepOf, Suspended};
use crate::lexer::grammar::GroupLookup;
use crate::machine::format::LONGEST_ROLLBACK;
use crate::machine::{Action, Cause, ErrorRecord, Input, KeptScanner, LexError};
use crate::scan::{find_delimiter, Closer, CloserSearch, Found, Needle, Nesting, NestingSearch};
use crate::text::{Source, Span};

/// A closer that is plain text of up to this many bytes is put together on the stack, and sought as one
/// string. That takes a third of the instructions for a short token.
const LONGEST_PLAIN: usize = 48;

/// The rule whose match is taken on.
#[derive(Clone, Copy)]
pub struct Opener {
    /// The rule's index.
    pub rule: u16,
    /// The rule's action.
    pub action: Action,
}

/// Why a match has no body.
pub enum Unenclosed {
    /// The error has been recorded.
    Failed,
    /// The body depends on input still to come.
    Starved,
}

/// The parts of a token that has been taken on to its end.
pub struct Enclosed {
    /// The match of the rule's own pattern.
    pub opener: Span,
    /// Where the body ends, unless `closer` has text before its needle, which stands there.
    needle: usize,
    closer: Option<&'static Closer>,
}

impl Enclosed {
    /// The text between the opener and the closer, or what `take` has counted.
    #[inline(always)]
    pub fn body(&self, input: Input<'_>) -> Span {
        self.opener.end..match self.closer {
            None => self.needle,
            Some(Closer { sides: Some([before, _]), .. }) => self.needle - before.len(),
            Some(closer) => closer.start(input, self.opener.end, self.needle),
        }
    }
}

/// What a match without a body leads to.
#[inline(always)]
pub fn unenclosed<'s, A: Actions<'s>>(
    host: &mut impl HostFor<'s, A>,
    cause: Unenclosed,
) -> StepOf<'s, A> {
    match cause {
        Unenclosed::Failed => recorded_error::<A>(host),
        Unenclosed::Starved => Step::End,
    }
}

/// Extends the current match through `closer`. `needle` gives that closer's fixed text.
#[inline]
pub fn close<'s>(
    host: &mut impl Host<'s>,
    opener: Opener,
    closer: &'static Closer,
    needle: impl FnOnce(Input<'_>, Span) -> Needle,
) -> Result<Enclosed, Unenclosed> {
    if let Some(Sought::Closer(search)) = resumed(host) {
        return seek(host, opener, closer, search);
    }
    let (bytes, progress) = host.parts();
    let (input, from) = (progress.input(bytes), progress.place.end);
    let needle = needle(input, progress.span());
    match find_plain(closer, needle.text(bytes), input, from) {
        Some(found) => settle(host, found, Some(closer), 0, |start| cause(needle, start, opener)),
        None => seek(host, opener, closer, CloserSearch::new(closer, needle, from)),
    }
}

/// The outcome for a `closer` that is short and plain text, if `input` decides it.
#[inline(always)]
fn find_plain(closer: &Closer, needle: &[u8], input: Input<'_>, from: usize) -> Option<Found> {
    let ([before, after], mut whole, mut length) = (closer.sides?, [0; LONGEST_PLAIN], 0);
    for &byte in before.iter().chain(needle).chain(after) {
        (*whole.get_mut(length)?, length) = (byte, length + 1);
    }
    match find_delimiter(input.bytes, from, &[], &whole[..length]) {
        Some(end) => Some(Found::At { needle: end - length + before.len(), end }),
        None => (!input.partial).then_some(Found::Nowhere),
    }
}

#[inline(never)]
fn seek<'s>(
    host: &mut impl Host<'s>,
    opener: Opener,
    closer: &'static Closer,
    mut search: CloserSearch,
) -> Result<Enclosed, Unenclosed> {
    let (bytes, progress) = host.parts();
    let input = progress.input(bytes);
    let Some(found) = search.resume(progress.caches.scanner.lend(input)) else {
        return Err(suspend(host, opener, Sought::Closer(search)));
    };
    // A probe that leaves no witness is short.
    let extent = progress.caches.scanner.extent().max(search.extent + LONGEST_ROLLBACK);
    settle(host, found, Some(closer), extent, |start| cause(search.needle, start, opener))
}

/// Extends the current match through the closer of its own level. `skip` passes text in which neither
/// pattern of `nesting` starts.
#[inline]
pub fn close_nested<'s>(
    host: &mut impl Host<'s>,
    opener: Opener,
    nesting: &'static Nesting,
    skip: impl Fn(&[u8], usize) -> usize,
) -> Result<Enclosed, Unenclosed> {
    let mut search = match resumed(host) {
        Some(Sought::Nested(search)) => search,
        _ => NestingSearch::new(host.parts().1.place.end),
    };
    let (bytes, progress) = host.parts();
    let Some(found) = search.resume(nesting, progress.input(bytes), skip) else {
        return Err(suspend(host, opener, Sought::Nested(search)));
    };
    // One closer finishes only the innermost level, so it is no repair for several.
    let cause = |start| match search.depth {
        1 => cause(Needle::Literal(&[]), start, opener),
        _ => Cause::Unclosed { rule: opener.rule },
    };
    settle(host, found, None, search.extent, cause)
}

/// Extends the current match by as many bytes as `count` says, for which `lookup` finds the groups.
#[inline]
pub fn take<'s, A: Actions<'s, Source: Source>, H: HostFor<'s, A>>(
    host: &mut H,
    opener: Opener,
    lookup: GroupLookup,
    count: impl FnOnce(&mut H) -> Option<usize>,
) -> Result<Enclosed, Unenclosed> {
    let count = if let Some(Sought::Count(count)) = resumed(host) {
        Some(count)
    } else {
        let (call, count) = (prepare::<A>(host, Some(lookup)), count(host));
        finish(host.parts().1, &call);
        count
    };
    let (source, (bytes, progress)) = (host.whole_source(), host.parts());
    let (from, rule) = (progress.place.end, opener.rule);
    let found = match count.map(|count| (count, from.saturating_add(count))) {
        Some((count, end)) if end > bytes.len() && progress.edges().partial => {
            return Err(suspend(host, opener, Sought::Count(count)));
        }
        Some((_, end)) if end > bytes.len() => Found::Nowhere,
        Some((_, end)) if source.is_boundary(end) => Found::At { needle: end, end },
        refused => {
            note_extent(host, refused.map_or(from, |(_, end)| end));
            return Err(fail(host, LexError::Rejected, Cause::Refused { rule }));
        }
    };
    settle(host, found, None, 0, |_| Cause::Unclosed { rule })
}

/// Calls the function of a `take`, and so gives its parameter a type.
#[inline(always)]
pub fn call_take<'s, T: Lex<'s>>(
    matched: &Match<'s, T>,
    count: impl FnOnce(&Match<'s, T>) -> Option<usize>,
) -> Option<usize> {
    count(matched)
}

/// The search with which the current match was suspended, if it was.
#[inline(always)]
fn resumed<'s>(host: &mut impl Host<'s>) -> Option<Sought> {
    let suspended = &mut host.window_parts().2?.suspended;
    let Some(Suspended::Match { sought, .. }) = suspended else { return None };
    let sought = sought.take();
    *suspended = None;
    sought
}

/// Puts the current match back until more input has come.
#[cold]
fn suspend<'s>(host: &mut impl Host<'s>, opener: Opener, sought: Sought) -> Unenclosed {
    let (_, progress, notes) = host.window_parts();
    let (action, length) = (opener.action, progress.span().len());
    match notes {
        // The match is not sought again, so the witnesses stay.
        Some(notes) => {
            notes.suspended = Some(Suspended::Match { action, length, sought: Some(sought) });
            progress.go_to(progress.place.start..progress.place.start);
        }
        None => progress.put_back(),
    }
    Unenclosed::Starved
}

/// Moves the token's end as a search has `found`, which has read up to `extent` if that is further.
#[inline(always)]
fn settle<'s>(
    host: &mut impl Host<'s>,
    found: Found,
    closer: Option<&'static Closer>,
    extent: usize,
    cause: impl FnOnce(usize) -> Cause,
) -> Result<Enclosed, Unenclosed> {
    let (bytes, progress) = host.parts();
    let opener = progress.span();
    let (found, closer) = match (found, closer) {
        (Found::Nowhere, Some(Closer { may_end_input: true, .. })) => {
            (Found::At { needle: bytes.len(), end: bytes.len() }, None)
        }
        as_found => as_found,
    };
    let end = if let Found::At { end, .. } = found { end } else { bytes.len() };
    progress.place.end = end;
    note_extent(host, extent.max(end));
    match found {
        Found::At { needle, .. } => Ok(Enclosed { opener, needle, closer }),
        Found::Nowhere => Err(fail(host, LexError::Incomplete, cause(opener.start))),
    }
}

#[inline(always)]
fn note_extent<'s>(host: &mut impl Host<'s>, extent: usize) {
    if let Some(notes) = host.window_parts().2 {
        notes.extent = notes.extent.max(extent);
    }
}

#[cold]
fn fail<'s>(host: &mut impl Host<'s>, kind: LexError, cause: Cause) -> Unenclosed {
    let progress = host.parts().1;
    progress.set_error(Some(ErrorRecord::new(progress.span(), kind, cause)));
    Unenclosed::Failed
}

/// The cause for a missing closer with this `needle`, in a token that begins at `start`.
#[cold]
fn cause(needle: Needle, start: usize, Opener { rule, .. }: Opener) -> Cause {
    let (offset, length) = match needle {
        Needle::Captured(from, to) => (from - start, to - from),
        Needle::Literal(_) => (0, 0),
    };
    match (offset.try_into(), length.try_into()) {
        (Ok(offset), Ok(length)) => Cause::NoCloser { rule, offset, length },
        _ => Cause::NoCloser { rule, offset: 0, length: u8::MAX },
    }
}
