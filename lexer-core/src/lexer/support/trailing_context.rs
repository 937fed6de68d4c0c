//! What `max_len` and `followed_by` do to a match before its callback sees it.

use crate::lexer::driver::Host;
use crate::lexer::grammar::Grammar;
use crate::machine::{walk_witnessed, Halt, KeptScanner, Scan};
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
    progress.give_back::<G>(bytes, G::tables().classes.backward(bytes, progress.place.end, length));
}

/// Gives back all but a head of `length` characters.
#[inline(always)]
pub fn keep_head<'s, G: Grammar>(host: &mut impl Host<'s>, length: usize) {
    let (bytes, progress) = host.parts();
    progress
        .give_back::<G>(bytes, G::tables().classes.forward(bytes, progress.place.start, length));
}

/// Gives back the characters at the end of the match for whose class `is_context` holds. No head ends in one.
#[inline(always)]
pub fn drop_trailing<'s, G: Grammar>(host: &mut impl Host<'s>, is_context: impl Fn(u32) -> bool) {
    let ((bytes, progress), classes) = (host.parts(), &G::tables().classes);
    while progress.place.end > progress.place.start {
        let last = classes.before(bytes, progress.place.end);
        if !is_context(classes.at(bytes, last).0) {
            break;
        }
        progress.place.end = last;
    }
}

/// Gives back all after the head, which the automaton `entry` matches with the context as a look-ahead. False, with
/// the match put back, if that depends on input still to come.
#[inline(never)]
pub fn search_head<'s, G: Grammar>(host: &mut impl Host<'s>, entry: u32) -> bool {
    let ((bytes, progress), tables) = (host.parts(), G::tables());
    let (Span { start, end }, input) = (progress.span(), progress.input(bytes));
    let (input, mut scan) =
        (progress.caches.scanner.lend(input), Scan::entered(tables, entry, start, false));
    // Only witnesses keep a scan linear that may read past the match.
    let halt = match G::FEATURES.rereads {
        true => walk_witnessed(tables, input, &mut scan),
        false => scan.walk_through(tables, input, end),
    };
    match scan.last_end().filter(|&head| halt != Halt::Starved || head == end) {
        Some(head) => progress.give_back::<G>(bytes, head),
        None => progress.put_back(),
    }
    progress.place.end > start
}
