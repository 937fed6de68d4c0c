//! What the macro makes of a grammar's patterns. None of it names the token type.

use super::room::Room;
use crate::machine::{Array, LineRole, Names, Tables, Tabs, Then};
use crate::scan::{LaneGrammar, View};
use crate::text::Span;

/// The automaton, and the facts of its actions.
pub trait Grammar: 'static {
    /// What its lexer has room for.
    type Room: Room;

    /// A bit for each kind of token, under `kinds`.
    type KindBits: Array<u64>;

    /// What it has and lacks.
    const SHAPE: Shape;

    /// For diagnostics.
    const NAMES: Names = Names::NONE;

    /// By variant, if each token bears on the next.
    const VARIANTS: &'static [VariantFacts] = &[];

    /// The lanes' tables.
    const LANES: Option<&'static dyn LaneGrammar> = None;

    /// The exact path's tables.
    fn tables() -> &'static Tables;

    /// Sets the span to the next match and gives its action. With `EXACT`, only its start counts.
    fn find(view: View<'_>) -> u32;

    /// The first offset from `pos` on at which a token may start.
    fn pass_strays(_condition: u8, _bytes: &[u8], pos: usize) -> usize {
        pos
    }

    /// The action of the word at `span` in `mode`, or `otherwise` if it is no keyword.
    fn keyword(_mode: u8, _bytes: &[u8], _span: Span, otherwise: u32) -> u32 {
        otherwise
    }

    /// The change of mode that `action` declares.
    #[inline(always)]
    fn then(_action: u32) -> Then {
        Then::Stay
    }

    /// The change to make where no rule of `mode` matches.
    #[inline(always)]
    fn fallback(_mode: u8) -> Then {
        Then::Stay
    }

    /// Whether the match of `action` joins two lines into one.
    #[inline(always)]
    fn joins_lines(_action: u32) -> bool {
        false
    }

    /// The plain action, or the skip, that is left of `action` once its mode has changed.
    #[inline(always)]
    fn as_plain(_action: u32) -> Option<u32> {
        None
    }

    /// The variant that the rule of `action` stands on, if each token bears on the next.
    fn variant_of(_action: u32) -> Option<usize> {
        None
    }

    /// Whether a match with this action counts as a line's content.
    #[inline(always)]
    fn counts(_action: u32) -> bool {
        true
    }

    /// Whether `action` may ask a stream for more input.
    #[inline(always)]
    fn reads_on(_action: u32) -> bool {
        true
    }
}

/// What a token of some variant means for those after it.
#[derive(Clone, Copy)]
pub struct VariantFacts {
    /// Its kind, as far as `after` tells kinds apart.
    pub kind: u8,
    /// The next token does not count it as the previous one.
    pub is_hidden: bool,
    /// What it is to the layout.
    pub role: LineRole,
    /// It has no field, so its index is an action that gives it.
    pub is_unit: bool,
}

/// What a grammar has, so that the code for what it lacks is left out. A function that it never calls
/// is left out only behind a `const` block.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The action that just drops its match. Those below it are *plain*: each is the index of a
    /// variant that holds nothing, or the slice.
    pub skip: u32,
    /// It declares modes.
    pub has_modes: bool,
    /// The most modes that can be saved.
    pub mode_depth: usize,
    /// It has a callback, for a rule or for errors.
    pub has_callbacks: bool,
    /// It has one for errors.
    pub has_error_callback: bool,
    /// It has `recovery = run`.
    pub has_error_runs: bool,
    /// Nothing comes after the last match.
    pub ends_plainly: bool,
    /// It has `after` or indentation, so each token bears on the next.
    pub is_sequenced: bool,
    /// A rule that does not count as a line's content has a callback, whose token may.
    pub has_late_content: bool,
    /// Its errors are as short as those of logos before 0.16.
    pub has_short_errors: bool,
    /// Some variant is hidden.
    pub has_hidden: bool,
    /// The plain action for a line end that the layout drops.
    pub otherwise: Option<u32>,
    /// How lines are measured.
    pub tabs: Tabs,
}

impl Shape {
    /// For the stub that stands in for a grammar with errors.
    pub const NONE: Self = Self {
        skip: 0,
        has_modes: false,
        mode_depth: 0,
        has_callbacks: false,
        has_error_callback: false,
        has_error_runs: false,
        ends_plainly: true,
        is_sequenced: false,
        has_late_content: false,
        has_short_errors: false,
        has_hidden: false,
        otherwise: None,
        tabs: Tabs { width: 0, is_strict: false },
    };

    /// There is a state for a callback to change, or to look at.
    pub(crate) const fn callbacks_meet_state(self) -> bool {
        self.has_callbacks && (self.has_modes || self.is_sequenced)
    }
}
