//! When a window is worth its cost. The lanes cost by the byte, and save by the token.
//!
//! So a short sample of the text is lexed first. If its tokens are dense, a window of the trial
//! size opens, and while windows pay the next is the largest. After one that did not pay, as inside
//! a long comment, the lanes pause.

use super::extract::LONGEST_STRETCH;
use super::grammar::LaneGrammar;
use crate::scan::vector::engine::Engine;

/// With more bytes than this for each token, a token at a time is faster.
const SPARSE: usize = 48;
/// So many bytes are lexed a token at a time to see how dense they are.
const SAMPLE: usize = 128;
/// Going back to the lanes after the lexer has mended something costs as much as so many tokens save.
const JOIN_COST: usize = 2;
/// The most that is lexed a token at a time before the lanes get another chance.
const LONGEST_PAUSE: usize = 4 << 20;

/// The sizes that the lanes and the threads work with. Tests make them small.
#[derive(Clone, Copy)]
pub struct Tuning {
    /// The instructions that run the lanes. Without any there are no lanes.
    pub engine: Option<Engine>,
    /// The bytes of the least window, of one on trial, and of the largest.
    pub windows: [usize; 3],
    /// The rows that a lane must keep for a window to have 128 lanes, not 64.
    pub least_rows: usize,
    /// The most bytes whose matches are listed at once, up to 4,096.
    pub stretch: usize,
    /// Whether to use the lanes even where they do not pay.
    pub is_stubborn: bool,
    /// The least bytes for a thread, a power of two.
    pub chunk: usize,
}

#[cfg(feature = "__testing")]
std::thread_local!(static OVERRIDE: core::cell::Cell<Option<Tuning>> = const { core::cell::Cell::new(None) });

impl Tuning {
    /// The sizes in force.
    pub fn current() -> Self {
        #[cfg(feature = "__testing")]
        if let Some(tuning) = OVERRIDE.get() {
            return tuning;
        }
        Self {
            engine: Engine::detect(),
            windows: [2500, 20 << 10, 128 * 33 * 16],
            least_rows: 16,
            stretch: LONGEST_STRETCH,
            is_stubborn: false,
            chunk: 256 << 10,
        }
    }

    /// Whether `length` bytes can be lexed on `lanes`.
    #[inline]
    pub fn suits(&self, lanes: Option<&dyn LaneGrammar>, length: usize) -> bool {
        lanes.is_some() && self.engine.is_some() && length >= self.windows[0]
    }

    /// Calls `body` with these sizes in force on this thread.
    #[cfg(feature = "__testing")]
    pub fn apply<R>(self, body: impl FnOnce() -> R) -> R {
        let before = OVERRIDE.replace(Some(self));
        let result = body();
        OVERRIDE.set(before);
        result
    }
}

/// Decides from the tokens so far whether to open a window. After one that did not pay it pauses,
/// each time for longer, so that any text loses only a small share.
#[derive(Default)]
pub(super) struct Pace {
    /// How many matches the lexer has taken from the current window.
    pub taken: usize,
    /// How often the lexer has joined the current window.
    pub joins: usize,
    /// The bytes of the last pause.
    pause: usize,
    /// Where the current sample began, and the tokens before it.
    sample: Option<(usize, usize)>,
}

impl Pace {
    /// The size of a window at `pos`, or else how many bytes to lex before asking again. `count`
    /// is the tokens so far, and `last` the size of a window that has just been left, or zero.
    pub fn next_window(
        &mut self,
        tuning: &Tuning,
        last: usize,
        pos: usize,
        count: usize,
    ) -> Result<usize, usize> {
        let gain = self.taken.saturating_sub(JOIN_COST * self.joins);
        (self.taken, self.joins) = (0, 0);
        if tuning.is_stubborn || last > 0 && gain * SPARSE >= last {
            self.pause /= 2;
            return Ok(tuning.windows[2]);
        }
        if last > 0 {
            self.pause = (4 * self.pause).clamp(8 * last, LONGEST_PAUSE);
            return Err(self.pause);
        }
        match self.sample.take() {
            Some((start, before))
                if count.wrapping_sub(before).saturating_mul(SPARSE) >= pos.wrapping_sub(start) =>
            {
                Ok(tuning.windows[1])
            }
            _ => {
                self.sample = Some((pos, count));
                Err(SAMPLE)
            }
        }
    }
}
