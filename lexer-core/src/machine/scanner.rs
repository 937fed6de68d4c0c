//! One walk of an automaton, and the two kinds of automaton that can make it.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::tables::{Recovery, StateId, Tables};
use super::text::Text;

/// A roll-back of up to this many bytes is cheaper to repeat than to remember.
pub(crate) const SHORT_ROLLBACK: usize = 16;

/// The last match that a scan has passed.
#[derive(Clone, Copy)]
pub(crate) struct Accepted {
    pub state: StateId,
    pub action: u32,
    pub end: usize,
}

/// One walk of the automaton, until it can read no further.
#[derive(Clone, Copy)]
pub struct Scan {
    /// The start condition.
    pub(crate) entry: u32,
    pub(crate) start: usize,
    pub(crate) pos: usize,
    /// It counts once `pos` has moved.
    pub(crate) state: StateId,
    pub(crate) accepted: Option<Accepted>,
    /// It only asks whether any rule matches. The longest match may never be taken, so reading on
    /// to it could take quadratic time.
    pub(crate) is_probe: bool,
    /// If it fails, its text is read again in another mode.
    pub(crate) falls_back: bool,
}

impl Scan {
    #[inline]
    pub(crate) fn new(entry: u32, start: usize, is_probe: bool) -> Self {
        Self {
            entry,
            start,
            pos: start,
            state: StateId::DEAD,
            accepted: None,
            is_probe,
            falls_back: false,
        }
    }

    /// Whether it may stop where it is doomed. A prefix error needs the true place of failure, and
    /// consumes all up to it.
    #[inline]
    pub(crate) fn may_give_up(&self, tables: &Tables) -> bool {
        self.accepted.is_some() || self.falls_back || tables.recovery != Recovery::Prefix
    }

    /// Whether it has read so far past its last match, or its start, that the guard must know.
    #[inline]
    pub(crate) fn is_long(&self) -> bool {
        self.pos - self.accepted.map_or(self.start, |last| last.end) > SHORT_ROLLBACK
    }
}

/// What makes scans, and remembers those that failed so that time stays linear.
pub trait Scanner {
    /// Reads on until the scan is over, or gives `None` for want of input.
    fn scan(&mut self, tables: &Tables, text: Text<'_>, scan: &mut Scan) -> Option<()>;

    /// Notes that what `scan` read after its last match, or its start, will be read again.
    fn record(&mut self, tables: &Tables, text: Text<'_>, scan: &Scan);
}

/// A [`Scanner`] as a lexer keeps it.
#[diagnostic::on_unimplemented(
    message = "`backend = lazy` needs the feature `alloc` of lexer-core",
    note = "turn that feature on, or choose another back end"
)]
pub trait KeptScanner: Scanner + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    /// One that has seen no text.
    const NEW: Self;

    /// Every failed scan that it remembers has ended by this offset. Zero if there is none.
    fn doomed_until(&self) -> usize;

    /// Call when the text's offsets change their meaning, or a search is to be made again for want of
    /// input. What it remembers stops no scan before the place to which that search had got.
    fn forget_text(&mut self);
}
