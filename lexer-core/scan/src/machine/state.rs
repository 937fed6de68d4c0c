//! What a lexer remembers between tokens.

use super::action::{Action, Lexeme};
use super::array::Array;
use super::empties::Empties;
use super::error::LexError;
use super::layout::Layout;
use super::modes::Modes;
use super::opening::Opening;
use super::parts::{Part, Parts};
use super::stack::ModeStack;

/// All that a lexer remembers, but for the place in the text and the extras. To save a lexer, to
/// resume it and to put it back are copies of this value. `K` is the mode stack, `L` has one
/// layout if the grammar has indentation, and `P` has room for the parts of a match if it has `tokens` rules.
#[derive(Clone)]
pub struct State<K: ModeStack, L, P> {
    pub modes: Modes<K>,
    /// The kind of the previous token, as far as `after` tells them apart.
    pub previous: u8,
    pub layout: L,
    pub parts: Parts<P>,
    pub empties: Empties,
    /// What anchors find at the start of the source.
    pub opening: Opening,
    pub ending: Ending,
}

/// How much of what follows the last token has been given out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ending {
    NotReached,
    /// No more empty matches are sought.
    Reached,
    /// The error for a mode that is still pushed has been given.
    ModesChecked,
    /// The `end` variant has had its turn, and nothing is left.
    Done,
}

impl<K: ModeStack, L: Array<Layout>, P: Array<Part>> State<K, L, P> {
    pub const NEW: Self = Self {
        modes: Modes::NEW,
        previous: 0,
        layout: L::EMPTY,
        parts: Parts::NONE,
        empties: Empties::NONE,
        opening: Opening::Start,
        ending: Ending::NotReached,
    };

    #[inline(always)]
    pub fn layout(&mut self) -> Option<&mut Layout> {
        self.layout.slice_mut().first_mut()
    }

    /// Becomes equal to `other`, at a cost in the open modes and levels and not in the room for them.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn copy_from(&mut self, other: &Self) {
        let Self { ref modes, previous, ref layout, parts, empties, opening, ending } = *other;
        (self.parts, self.empties) = (parts, empties);
        (self.previous, self.opening, self.ending) = (previous, opening, ending);
        self.modes.copy_from(modes);
        if let (Some(own), [other]) = (self.layout(), layout.slice()) {
            own.copy_from(other);
        }
    }

    /// The match that must come at `pos` before any text is read, if there is one.
    #[inline]
    pub fn take_queued(&mut self, pos: usize) -> Option<Lexeme> {
        if core::mem::take(&mut self.modes.too_deep) {
            return Some(Lexeme::bad(Action::MODE_ERROR, pos, LexError::TooDeep));
        }
        self.layout()?.take_queued(pos)
    }

    /// The next match at the end of the input, which is at `pos`. Those are, in order: the error of a
    /// pushed mode, the last `newline`, the dedents, `END` and then `STOP`.
    #[inline]
    pub fn finish(&mut self, pos: usize) -> Lexeme {
        match self.ending {
            Ending::Done => Lexeme::good(Action::STOP, pos),
            Ending::NotReached | Ending::Reached if !self.modes.stack.entries().is_empty() => {
                self.ending = Ending::ModesChecked;
                Lexeme::bad(Action::MODE_ERROR, pos, LexError::Incomplete)
            }
            _ => self.layout().and_then(|layout| layout.finish(pos)).unwrap_or_else(|| {
                self.ending = Ending::Done;
                Lexeme::good(Action::END, pos)
            }),
        }
    }
}
