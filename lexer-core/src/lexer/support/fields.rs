//! The groups of a match, and the fields made of them.

use core::str::FromStr;

use crate::lexer::driver::Host;
use crate::lexer::grammar::Grammar;
use crate::machine::{Input, ABSENT};
use crate::text::Span;

/// Whether `extract` can choose the groups of the match, for which a test may need the text after it.
/// If not, the match is put back.
#[inline(always)]
pub fn has_groups<'s, G: Grammar, X>(
    host: &mut impl Host<'s>,
    extract: fn(Input<'_>, Span) -> Option<X>,
) -> bool {
    let (bytes, progress) = host.parts();
    let (input, span) = (progress.input(bytes), progress.span());
    let is_known = !input.partial
        || span.end + G::tables().overread as usize <= bytes.len()
        || extract(input, span).is_some();
    if !is_known {
        progress.put_back();
    }
    is_known
}

/// The source, with its edges.
#[inline(always)]
pub fn input_of<'h, 's>(host: &'h mut impl Host<'s>) -> Input<'h> {
    let (bytes, progress) = host.parts();
    progress.input(bytes)
}

/// The place of the `index`th group among `slots`.
#[inline(always)]
pub fn group_span(slots: &[usize], index: usize) -> Option<Span> {
    (slots[2 * index] != ABSENT).then_some(slots[2 * index]..slots[2 * index + 1])
}

/// The first offset in `span` whose byte `is_stop`, or its end.
#[inline(always)]
pub fn stop_after(bytes: &[u8], span: Span, is_stop: impl Fn(u8) -> bool) -> usize {
    let mut pos = span.start;
    while pos < span.end && !is_stop(bytes[pos]) {
        pos += 1;
    }
    pos
}

/// The last offset in `span` whose byte before `is_stop`, or its start.
#[inline(always)]
pub fn stop_before(bytes: &[u8], span: Span, is_stop: impl Fn(u8) -> bool) -> usize {
    let mut pos = span.end;
    while pos > span.start && !is_stop(bytes[pos - 1]) {
        pos -= 1;
    }
    pos
}

/// A type that text can become. `How` only keeps the impls apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from the matched text",
    label = "neither a slice of the source nor `FromStr`",
    note = "implement `FromStr` for it, or give the rule a callback"
)]
pub trait Field<'s, S: ?Sized, How>: Sized {
    /// `None` if the text does not parse.
    fn from_text(source: &'s S, span: Span) -> Option<Self>;
}

/// Marks the impls of [`Field`] that keep the text as it is.
pub enum AsItIs {}
/// Marks the impls of [`Field`] that go through `FromStr`.
pub enum Parsed {}

#[diagnostic::do_not_recommend]
impl<'a, 's: 'a> Field<'s, str, AsItIs> for &'a str {
    #[inline(always)]
    fn from_text(source: &'s str, span: Span) -> Option<Self> {
        source.get(span)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, 's: 'a> Field<'s, [u8], AsItIs> for &'a [u8] {
    #[inline(always)]
    fn from_text(source: &'s [u8], span: Span) -> Option<Self> {
        source.get(span)
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> Field<'_, str, Parsed> for F {
    #[inline(always)]
    fn from_text(source: &str, span: Span) -> Option<Self> {
        source.get(span)?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> Field<'_, [u8], Parsed> for F {
    #[inline(always)]
    fn from_text(source: &[u8], span: Span) -> Option<Self> {
        core::str::from_utf8(source.get(span)?).ok()?.parse().ok()
    }
}

#[cfg(feature = "alloc")]
macro_rules! owned_fields {
    ($source:ty => $($owner:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Field<'_, $source, AsItIs> for $owner {
            #[inline(always)]
            fn from_text(source: &$source, span: Span) -> Option<Self> {
                source.get(span).map(Self::from)
            }
        }
    )*};
    ($($source:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, 's: 'a> Field<'s, $source, AsItIs> for alloc::borrow::Cow<'a, $source> {
            #[inline(always)]
            fn from_text(source: &'s $source, span: Span) -> Option<Self> {
                source.get(span).map(Self::Borrowed)
            }
        }

        owned_fields!($source => alloc::boxed::Box<$source>, alloc::rc::Rc<$source>);
        #[cfg(target_has_atomic = "ptr")]
        owned_fields!($source => alloc::sync::Arc<$source>);
    )*};
}

#[cfg(feature = "alloc")]
owned_fields!(str, [u8]);
#[cfg(feature = "alloc")]
owned_fields!([u8] => alloc::vec::Vec<u8>);
#[cfg(feature = "alloc")]
owned_fields!(str => alloc::vec::Vec<u8>);

/// The field for a group that always takes part. `None` if its text does not parse.
#[inline(always)]
pub fn field<'s, S: ?Sized, How, F: Field<'s, S, How>>(
    source: &'s S,
    span: Option<Span>,
) -> Option<F> {
    F::from_text(source, span?)
}

/// The field for a group that may take no part. The outer `None` means that its text does not
/// parse.
#[inline(always)]
pub fn optional_field<'s, S: ?Sized, How, F: Field<'s, S, How>>(
    source: &'s S,
    span: Option<Span>,
) -> Option<Option<F>> {
    span.map_or(Some(None), |span| F::from_text(source, span).map(Some))
}

/// A type that can hold the text of a token which the lexer makes without a rule, such as the
/// `unmatched` variant. Such a token cannot be refused, so `FromStr` will not do.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot hold the text of a token that the lexer makes",
    label = "cannot be made from `{S}`",
    note = "use a slice, `String`, `Box<str>`, `Cow<str>` or another type that is `From<{S}>`"
)]
pub trait HoldsText<S> {
    /// The field for `text`.
    fn __holding(text: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S, F: From<S>> HoldsText<S> for F {
    #[inline(always)]
    fn __holding(text: S) -> Self {
        text.into()
    }
}
