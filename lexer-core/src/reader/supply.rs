//! Frozen copies of the input, for lexers and their tokens to borrow while the input grows.

use std::borrow::Borrow;
use std::cell::{Cell, RefCell};
use std::io::Read;
use std::marker::PhantomData;

use super::input::{Input, Streamed};
use super::shelf::Shelf;
use crate::delimiter::Search;
use crate::feed::Feed;

/// Copies are free up to this size in all. Beyond it they must pay for themselves.
const FREE_COPIES: usize = 1 << 20;

/// An input, owned or borrowed as `I`, and the copies made of it.
pub(super) struct Supply<S: Streamed + ?Sized, R, I> {
    pub input: I,
    pub copies: Shelf<S::Buffer>,
    /// The bytes in `copies`.
    pub copied: Cell<usize>,
    read: PhantomData<fn() -> R>,
}

impl<S: Streamed + ?Sized, R: Read, I: Borrow<RefCell<Input<S, R>>>> Supply<S, R, I> {
    pub fn new(input: I) -> Self {
        Self { input, copies: Shelf::new(), copied: Cell::new(0), read: PhantomData }
    }

    /// A copy of the input as it stands, and whether more may follow.
    pub fn freeze(&self) -> (&S, bool) {
        let input = RefCell::borrow(self.input.borrow());
        self.copied.set(self.copied.get() + input.bytes().len());
        (self.copies.push(input.text.clone()).borrow(), !input.ended)
    }

    /// Drops all copies but the latest, and gives that.
    pub fn take_latest(&mut self) -> Option<S::Buffer> {
        self.copied.set(0);
        self.copies.take_last()
    }
}

impl<S: Streamed + ?Sized, R: Read, I: Borrow<RefCell<Input<S, R>>>> Feed<S> for Supply<S, R, I> {
    fn extend(&self, start: usize, search: Search<'_>) -> Option<(&S, bool)> {
        let mut input = self.input.borrow().borrow_mut();
        if let Err(error) = input.read_past(start, search) {
            input.deferred = Some(error);
            return None;
        }
        // A callback that extends its token again and again would make a copy each time.
        if self.copied.get() > FREE_COPIES + 2 * input.bytes().len() {
            if let Err(error) = input.read_double(start) {
                input.deferred = Some(error);
            }
        }
        drop(input);
        Some(self.freeze())
    }
}
