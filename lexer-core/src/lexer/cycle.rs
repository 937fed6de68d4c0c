//! From one token to the next. Every way to consume a lexer goes through these steps:
//!
//! 1. *What is owed* comes before any text is read.
//! 2. *Find* a match, by the caller's finder or else by the exact search.
//! 3. The *layout* may put a change of level before it.
//! 4. *Act* on it.
//! 5. *Note* what it gave, for the next.

use super::actions::{Actions, Item};
use super::grammar::Grammar;
use super::progress::Progress;
use super::recovery::recover;
use super::room::Room;
use super::sequence::{self, Gift};
use super::short_errors::short_end;
use crate::machine::action::{EXACT, FAILED, FALLBACK, MARK, STOP, UNMATCHED};
use crate::text::cold_path;

/// What holds the source and the progress: a lexer, or a stream's window.
pub trait Host<'s, A: Actions<'s>> {
    /// The sizes of its parts.
    type Room: Room;

    /// The source.
    fn source(&self) -> &'s A::Source;

    /// Its bytes, and the place in them.
    fn split<'h>(&'h mut self) -> (&'h [u8], &'h mut Progress<Self::Room>)
    where
        's: 'h;

    /// That, with the bytes left in memory until they are needed.
    #[inline(always)]
    fn split_lazily<'h>(&'h mut self) -> (impl Fn() -> &'h [u8], &'h mut Progress<Self::Room>)
    where
        's: 'h,
    {
        let (bytes, progress) = self.split();
        (move || bytes, progress)
    }

    /// Makes what is due after the span, or else what the tables find there, the current match, and
    /// gives its action. That is `STOP` for want of input.
    fn search(&mut self) -> u32;

    /// `Actions::__act`.
    fn act(&mut self, action: u32) -> Option<Item<'s, A>>;
}

/// Sets the span to the next match and gives its action, as `Grammar::find` does.
pub(crate) trait Finder<R: Room> {
    fn find<'b, G: Grammar>(
        &mut self,
        bytes: &impl Fn() -> &'b [u8],
        progress: &mut Progress<R>,
    ) -> u32;
}

/// The front and the states.
pub(crate) struct Direct;

impl<R: Room> Finder<R> for Direct {
    #[inline(always)]
    fn find<'b, G: Grammar>(
        &mut self,
        bytes: &impl Fn() -> &'b [u8],
        progress: &mut Progress<R>,
    ) -> u32 {
        G::find(progress.view::<G>(&|| bytes()))
    }
}

/// What a match leads to.
// One that fitted two registers would be packed into them, and taken apart with shifts.
#[repr(align(32))]
enum Turn<I> {
    /// A token of this plain action. It is made last: any branch after that would become a jump on
    /// its kind.
    Plain(u32),
    Item(I),
    Again,
}

/// The next item, for a caller that takes one at a time. Matches after a skip are found out of
/// line, so that nothing is set up which the token at hand does not need.
#[inline(always)]
pub fn lex<'s, A: Actions<'s>>(host: &mut impl Host<'s, A>) -> Item<'s, A> {
    let mut action = find(host, &mut Direct);
    if !take_quickly(host, action) {
        action = loop {
            match take(host, action) {
                Turn::Plain(action) => break action,
                Turn::Item(item) => return item,
                // Where a second copy of the steps is small, it spares errors the loop.
                Turn::Again if const { is_small::<A::__Grammar>() } => return lex_apart(host),
                Turn::Again => action = find_apart(host),
            }
        };
    }
    make(host, action)
}

const fn is_small<G: Grammar>() -> bool {
    G::SHAPE.ends_plainly && !G::SHAPE.has_callbacks
}

#[inline(never)]
fn lex_apart<'s, A: Actions<'s>>(host: &mut impl Host<'s, A>) -> Item<'s, A> {
    lex_with(host, &mut Direct)
}

/// The next item, for a caller that is a loop itself, or has a finder of its own.
#[inline(always)]
pub(crate) fn lex_with<'s, A: Actions<'s>, H: Host<'s, A>>(
    host: &mut H,
    finder: &mut impl Finder<H::Room>,
) -> Item<'s, A> {
    loop {
        let action = find(host, finder);
        if const { A::__Grammar::SHAPE.is_sequenced } && take_quickly(host, action) {
            return make(host, action);
        }
        match take(host, action) {
            Turn::Plain(action) => return make(host, action),
            Turn::Item(item) => return item,
            Turn::Again => {}
        }
    }
}

/// What the next match gives. `None` means: lex on.
#[cfg(any(feature = "alloc", feature = "logos"))]
#[inline(always)]
pub(crate) fn step<'s, A: Actions<'s>, H: Host<'s, A>>(
    host: &mut H,
    finder: &mut impl Finder<H::Room>,
) -> Option<Item<'s, A>> {
    let action = find(host, finder);
    match take(host, action) {
        Turn::Plain(action) => Some(make(host, action)),
        Turn::Item(item) => Some(item),
        Turn::Again => None,
    }
}

/// The steps after the second for a plain token inside a line, which is only noted. False for any
/// other match.
#[inline(always)]
fn take_quickly<'s, A: Actions<'s>>(host: &mut impl Host<'s, A>, action: u32) -> bool {
    let (bytes, progress) = host.split();
    action < A::__Grammar::SHAPE.skip
        && sequence::is_inside_line::<A::__Grammar>(progress, action as usize)
        && sequence::note::<A::__Grammar>(progress, bytes, action, Gift::Token(action as usize))
}

/// The first two steps, as far as they are quick. `EXACT` leaves them to the host's search.
#[inline(always)]
fn find<'s, A: Actions<'s>, H: Host<'s, A>>(
    host: &mut H,
    finder: &mut impl Finder<H::Room>,
) -> u32 {
    let (bytes, progress) = host.split_lazily();
    if const { !A::__Grammar::SHAPE.is_sequenced } {
        return finder.find::<A::__Grammar>(&bytes, progress);
    }
    let from = progress.end;
    if sequence::is_owing::<A::__Grammar>(progress) {
        sequence::note_at_hand::<A::__Grammar>(progress, bytes());
        progress.start = from;
        return EXACT;
    }
    let action = finder.find::<A::__Grammar>(&bytes, progress);
    sequence::pass::<A::__Grammar>(&mut progress.state, bytes(), from..progress.start);
    action
}

#[inline(never)]
fn find_apart<'s, A: Actions<'s>>(host: &mut impl Host<'s, A>) -> u32 {
    find(host, &mut Direct)
}

/// The rest of the steps.
#[inline(always)]
fn take<'s, A: Actions<'s>>(host: &mut impl Host<'s, A>, mut action: u32) -> Turn<Item<'s, A>> {
    let shape = A::__Grammar::SHAPE;
    if !shape.is_sequenced && action < shape.skip {
        return Turn::Plain(action);
    }
    if action == FAILED {
        let (bytes, progress) = host.split();
        action = recover::<A::__Grammar>(progress, bytes);
    }
    if action == EXACT {
        cold_path();
        let (bytes, progress) = host.split();
        progress.end = progress.start;
        let is_over = progress.end >= bytes.len() && !progress.edges.partial && progress.is_direct;
        action = if shape.ends_plainly && is_over { STOP } else { host.search() };
        if action == STOP {
            return Turn::Item(None);
        }
        if action == MARK {
            return Turn::Again;
        }
    }

    let (bytes, progress) = host.split();
    if shape.has_modes && action == FALLBACK {
        progress.change_mode::<A::__Grammar>(A::__Grammar::fallback(progress.state.mode));
        return Turn::Again;
    }
    if const { A::__Grammar::SHAPE.has_short_errors } && action == UNMATCHED {
        progress.end = short_end(A::__Grammar::tables(), bytes, progress.span());
    }
    if const { A::__Grammar::SHAPE.is_sequenced } {
        action = sequence::precede::<A::__Grammar>(progress, action);
    }

    let plain = match A::__Grammar::as_plain(action) {
        Some(plain) if progress.state.change_mode(A::__Grammar::then(action), shape.mode_depth) => {
            plain
        }
        _ => action,
    };
    if plain <= shape.skip {
        let gift = if plain < shape.skip { Gift::Token(plain as usize) } else { Gift::Nothing };
        let is_given = sequence::note::<A::__Grammar>(progress, bytes, action, gift);
        return match is_given {
            true if plain < shape.skip => Turn::Plain(plain),
            true => Turn::Again,
            false => shape.otherwise.map_or(Turn::Again, Turn::Plain),
        };
    }
    let before = sequence::take_in_hand::<A::__Grammar, _>(progress, action);
    let outcome = host.act(action);

    let gift = match &outcome {
        Some(Some(Ok(token))) => Some(Gift::Token(A::__variant(token))),
        Some(Some(Err(_))) => Some(Gift::Error),
        Some(None) => None,
        None => Some(Gift::Nothing),
    };
    let (bytes, progress) = host.split();
    let is_given = sequence::note_outcome::<A::__Grammar, _>(progress, bytes, action, gift, before);
    match outcome {
        Some(item) if is_given => Turn::Item(item),
        // A token that is put off has no text yet.
        Some(_) if progress.start < progress.end => {
            shape.otherwise.map_or(Turn::Again, Turn::Plain)
        }
        _ => Turn::Again,
    }
}

#[inline(always)]
fn make<'s, A: Actions<'s>>(host: &mut impl Host<'s, A>, action: u32) -> Item<'s, A> {
    let span = host.split().1.span();
    Some(Ok(A::__plain(action, host.source(), span)))
}
