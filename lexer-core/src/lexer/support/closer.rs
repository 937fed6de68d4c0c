//! What `closer` does to a match before its callback sees it.

use crate::lexer::api::{Lex, Lexer};
use crate::lexer::driver::Signal;
use crate::machine::{Cause, ErrorRecord, Input, LexError};
use crate::scan::{Closer, CloserSearch, DelimiterSearch, Found, Needle};
use crate::text::Span;

/// A closer that is plain text of up to this many bytes is put together on the stack, and sought as one
/// string. That takes a third of the instructions for a short token.
const LONGEST_PLAIN: usize = 48;

/// What has become of an opener.
pub enum Closing<'s> {
    /// The token now ends with its closer.
    Closed(Enclosed<'s>),
    /// The closer never comes. The error is recorded, and its span is the rest of the input.
    Unclosed,
    /// The lexer lacks input.
    Starved,
}

/// The parts of a token that has been closed.
pub struct Enclosed<'s> {
    closer: &'static Closer,
    input: Input<'s>,
    opener: Span,
    /// The offset of the closer's needle.
    needle: usize,
}

impl Enclosed<'_> {
    /// The match of the rule's own pattern.
    #[inline(always)]
    pub fn opener(&self) -> Span {
        self.opener.clone()
    }

    /// The text between the opener and the closer.
    #[inline(always)]
    pub fn body(&self) -> Span {
        self.opener.end..match self.closer.sides {
            Some([before, _]) => self.needle - before.len(),
            None => self.closer.start(self.input, self.opener.end, self.needle),
        }
    }
}

/// Extends the current match, which is the opener of the rule with the index `rule`, through `closer`.
#[inline]
pub fn close<'s, T: Lex<'s>, const WITNESSES: usize>(
    lexer: &mut Lexer<'s, T>,
    closer: &'static Closer,
    needle: Needle,
    rule: u16,
) -> Closing<'s> {
    let (opener, text) = (lexer.span(), needle.text(lexer.bytes()));
    lexer.progress.signal = Signal::None;
    let place = match closer.sides {
        Some([before, after]) if before.len() + text.len() + after.len() <= LONGEST_PLAIN => {
            let (mut whole, mut length) = ([0; LONGEST_PLAIN], 0);
            for &byte in before.iter().chain(text).chain(after) {
                (whole[length], length) = (byte, length + 1);
            }
            let found = lexer.bump_until(DelimiterSearch::new(opener.end, &[], &whole[..length]));
            found.ok().map(|()| lexer.progress.end - length + before.len())
        }
        _ => search(lexer, CloserSearch::<WITNESSES>::new(closer, needle, opener.end)),
    };
    match place {
        Some(needle) => Closing::Closed(Enclosed { closer, input: lexer.input(), opener, needle }),
        None if lexer.progress.signal == Signal::Starved => Closing::Starved,
        None => {
            let cause = cause(needle, opener.start, rule);
            let record = ErrorRecord { start: opener.start, kind: LexError::Incomplete, cause };
            lexer.progress.set_error(Some(record));
            Closing::Unclosed
        }
    }
}

/// Moves the token's end past the closer and gives the needle's offset, or else moves it to the end of
/// the source.
#[inline(never)]
fn search<'s, T: Lex<'s>, const WITNESSES: usize>(
    lexer: &mut Lexer<'s, T>,
    mut search: CloserSearch<WITNESSES>,
) -> Option<usize> {
    let mut found = None;
    lexer.fill(&mut |_, input| {
        found = found.or_else(|| search.resume(input));
        found.is_some()
    });
    #[cfg(feature = "alloc")]
    if let (None, Some(link)) = (found, &mut lexer.link) {
        link.awaited.offer(|| search);
    }
    let (place, end) = match found {
        Some(Found::At { needle, end }) => (Some(needle), end),
        Some(Found::Nowhere) | None => (None, lexer.bytes().len()),
    };
    lexer.progress.end = end;
    lexer.note_extent(end.max(search.extent));
    place
}

#[cold]
fn cause(needle: Needle, start: usize, rule: u16) -> Cause {
    let (offset, length) = match needle {
        Needle::Captured(from, to) => (from - start, to - from),
        Needle::Literal(_) => (0, 0),
    };
    match (offset.try_into(), length.try_into()) {
        (Ok(offset), Ok(length)) => Cause::NoCloser { rule, offset, length },
        _ => Cause::NoCloser { rule, offset: 0, length: u8::MAX },
    }
}
