//! What makes scans: the automaton that the macro has built, or the lazy one.

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::action::Action;
use super::input::Input;
use super::scan::{Halt, Scan};
use super::state_id::StateId;
use super::tables::{Recovery, Tables};

impl Scan {
    /// A new scan from `start`, in the start state of the automaton `entry`.
    #[inline]
    pub fn entered(tables: &Tables, entry: u32, start: usize, is_probe: bool) -> Self {
        Self { state: tables.entry(entry), ..Self::new(entry, start, is_probe) }
    }

    /// Moves on until the automaton dies, the input ends, or the character that has the byte at `last` is read.
    #[inline]
    pub fn walk_through(&mut self, tables: &Tables, input: Input<'_>, last: usize) -> Halt {
        (tables.walk)(input, self, tables.classes.after(input.bytes, last))
    }

    /// Puts a scan that has read nothing into its start state.
    #[inline]
    pub(crate) fn enter(&mut self, tables: &Tables) {
        if self.pos == self.start {
            self.state = tables.entry(self.entry);
        }
    }

    /// Whether it may stop where it would repeat a failure. A prefix error needs the true place
    /// of failure, and consumes all up to it.
    #[inline]
    pub(crate) fn may_give_up(&self, tables: &Tables) -> bool {
        self.accepted.is_some() || tables.recovery != Recovery::Prefix
    }
}

impl Tables {
    /// The state that `state` is in after the text from `from` to `to`. It is dead if a test on the
    /// way needs more input.
    pub(crate) fn state_after(
        &self,
        state: StateId,
        input: Input<'_>,
        from: usize,
        to: usize,
    ) -> StateId {
        let mut scan = Scan { state, ..Scan::new(0, from, false) };
        match (self.walk)(input, &mut scan, to) {
            Halt::AtLimit => scan.state,
            Halt::Over | Halt::Starved => StateId::DEAD,
        }
    }
}

/// What makes scans, and remembers those that failed so that time stays linear.
pub trait Scanner {
    /// Reads on until the scan is over, or gives `None` for want of input.
    fn scan(&mut self, tables: &Tables, input: Input<'_>, scan: &mut Scan) -> Option<()>;

    /// Notes that what `scan` read after its last match, or its start, will be read again.
    fn record(&mut self, tables: &Tables, input: Input<'_>, scan: &Scan);
}

/// A [`Scanner`] as a lexer keeps it.
#[diagnostic::on_unimplemented(
    message = "`backend = lazy` needs the feature `alloc` of lexer-core",
    note = "turn that feature on, or choose another back end"
)]
pub trait KeptScanner:
    Scanner + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    /// One that has seen no text.
    const NEW: Self;
    /// Whether it holds the automaton's states, and so has the fast path too.
    const IS_LAZY: bool = false;

    /// The fast path of a scanner that `IS_LAZY`: the end and the action of the match at `start`.
    fn find(&self, _: &Tables, _: Input<'_>, start: usize, _condition: u8) -> (usize, Action) {
        (start, Action::INTERPRET)
    }

    /// `input` with this scanner's witnesses, for the scans of a rule's parts.
    #[inline(always)]
    fn lend<'a>(&'a mut self, input: Input<'a>) -> Input<'a> {
        input
    }

    /// Notes that the long match from `start` will be read again.
    fn remember(&mut self, _: &Tables, _: Input<'_>, _condition: u8, _start: usize) {}

    /// Whether it remembers nothing, so that a new one would do as well.
    fn is_new(&self) -> bool;

    /// All that it remembers depends only on the text before this offset.
    fn extent(&self) -> usize {
        self.failed_until()
    }

    /// Every scan that the fast path must not repeat has ended by this offset. Zero if there is none.
    fn failed_until(&self) -> usize;

    /// Call when the text's offsets change their meaning, or a search is to be made again for want of
    /// input. What it remembers stops no scan before the place to which that search had got.
    fn forget_text(&mut self);
}
