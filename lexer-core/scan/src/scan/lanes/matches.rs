//! A list of matches that were found ahead of the lexer, on a guess.

use alloc::vec::Vec;

use crate::machine::format::lanes::NO_MODE;
use crate::machine::Action;
use crate::text::Span;

/// What offsets near `pos` count from, so that they fit in 32 bits.
#[inline(always)]
pub fn base_of(pos: usize) -> usize {
    pos & !0x7FFF_FFFF
}

/// A list of matches, without the skips. If a lexer is at the end of one match and in that match's
/// mode, the next in the list is the lexer's next. With the action `INTERPRET`, only the start
/// counts. The arrays may be longer than `len`.
#[derive(Default)]
pub struct Matches {
    /// The offset from which the spans count.
    pub base: usize,
    pub len: usize,
    /// The index of the first match that has not been taken or passed.
    pub next: usize,
    pub spans: Vec<[u32; 2]>,
    /// The packed actions. A plain one may stand for a rule that also begins the listed mode.
    pub actions: Vec<u16>,
    /// The mode after each match, or `NO_MODE`.
    pub modes: Vec<u8>,
    /// The address to which the next list's spans will be copied, so that it can be prefetched.
    pub destination: usize,
}

impl Matches {
    #[inline(always)]
    pub fn span(&self, index: usize) -> Span {
        let [start, end] = self.spans[index];
        self.base + start as usize..self.base + end as usize
    }

    #[inline(always)]
    pub fn action(&self, index: usize) -> Action {
        Action::unpack(self.actions[index])
    }

    /// Sets the length of the arrays. New entries are zero.
    pub fn resize(&mut self, len: usize) {
        self.spans.resize(len, [0; 2]);
        self.actions.resize(len, 0);
        self.modes.resize(len, 0);
    }

    /// Passes the matches that end by `pos`, and says whether a lexer there in `mode` can take
    /// the next.
    #[inline]
    pub fn join(&mut self, pos: usize, mode: u8) -> bool {
        while self.next < self.len && self.span(self.next).end <= pos {
            self.next += 1;
        }
        (1..self.len).contains(&self.next)
            && self.span(self.next - 1).end == pos
            && self.modes[self.next - 1] == mode
            && mode != NO_MODE
    }

    /// How many of the next matches have an action below `limit`.
    #[inline]
    pub fn run_below(&self, limit: Action) -> usize {
        let limit = limit.packed();
        let rest = &self.actions[self.next..self.len];
        // Without a branch inside a chunk, the compiler uses vectors.
        let is_below = |chunk: &&[u16; 32]| chunk.iter().fold(true, |all, &a| all & (a < limit));
        let whole = 32 * crate::text::arrays(rest).take_while(is_below).count();
        whole + rest[whole..].iter().take_while(|&&action| action < limit).count()
    }
}
