//! The trait through which generated code describes an automaton and its actions.

use super::storage::Storage;
use crate::machine::{Action, Array, LineRole, Names, Tables, Tabs, Then};
use crate::scan::{LaneGrammar, View};
use crate::text::Span;

/// A grammar's automaton, and the facts of its actions. The macro implements it for an empty enum.
pub trait Grammar: 'static {
    /// The parts of its lexer whose sizes it sets.
    type Storage: Storage;
    /// A bit for each kind of token, under `#[lexer(kinds)]`.
    type KindBits: Array<u64>;
    /// Which steps of the token cycle it needs.
    const FEATURES: Features;
    /// The names of its rules and modes, for diagnostics.
    const NAMES: Names = Names::NONE;
    /// The facts of each variant. Empty unless the grammar `is_sequenced`.
    const VARIANTS: &'static [VariantFacts] = &[];
    /// The compile error for lexing a line at a time, if that could give other tokens.
    const LINES_ERROR: Option<&'static str> = None;
    /// The compile error for a new lexer on each piece of the input, if that could give other tokens.
    const PIECES_ERROR: Option<&'static str> = None;
    /// The lanes' tables, if the grammar can run on lanes.
    const LANES: Option<&'static dyn LaneGrammar> = None;

    /// The interpreter's tables.
    fn tables() -> &'static Tables;

    /// The fast path. It sets the view's span to the next match and gives that match's action, or
    /// else `INTERPRET` or `FAILED`.
    fn find(view: View<'_>) -> Action;

    /// The first offset from `pos` on at which a token may start. Only `recovery = run` asks.
    fn pass_strays(_condition: u8, _bytes: &[u8], pos: usize) -> usize {
        pos
    }

    /// The action of the keyword at `span` in `mode`, or `otherwise` if that text is no keyword.
    /// Only the lanes ask, since `find` looks keywords up itself.
    fn keyword(_mode: u8, _bytes: &[u8], _span: Span, otherwise: Action) -> Action {
        otherwise
    }

    /// Whether `action` just gives the variant of its index.
    #[inline(always)]
    fn is_plain(action: Action) -> bool {
        action.0 < const { Self::FEATURES.skip.0 }
    }

    /// Whether `action` just drops its match.
    #[inline(always)]
    fn is_skip(action: Action) -> bool {
        action.0 == const { Self::FEATURES.skip.0 }
    }

    /// The change of mode that the rule of `action` declares.
    #[inline(always)]
    fn then(_action: Action) -> Then {
        Then::Stay
    }

    /// The changes in the `then(..)` of the rule with the index `rule`.
    fn changes(_rule: u16) -> &'static [Then] {
        &[]
    }

    /// Whether a group of some `tokens` rule has `action`.
    fn is_part(_action: Action) -> bool {
        false
    }

    /// Whether the rule of `action` has `joins_lines`.
    #[inline(always)]
    fn joins_lines(_action: Action) -> bool {
        false
    }

    /// The plain action or the skip that does the rest of the work of `action`, once its change of
    /// mode is made. `None` if `action` needs generated code.
    #[inline(always)]
    fn as_plain(_action: Action) -> Option<Action> {
        None
    }

    /// The index of the variant on which the rule of `action` stands, for a rule with a callback in
    /// a grammar that `is_sequenced`.
    fn variant_of(_action: Action) -> Option<usize> {
        None
    }

    /// Whether a match of `action` is content of its line, as far as its rule's variant says.
    #[inline(always)]
    fn is_content(_action: Action) -> bool {
        true
    }

    /// Whether the code for `action` may make the token longer than the match.
    #[inline(always)]
    fn may_extend(_action: Action) -> bool {
        false
    }
}

/// What a token of some variant means for the tokens after it.
#[derive(Clone, Copy)]
pub struct VariantFacts {
    /// Its kind, as far as `after` tells kinds apart.
    pub kind: u8,
    /// `after` looks through it, to the token before.
    pub is_hidden: bool,
    /// What it means to the indentation.
    pub role: LineRole,
    /// The variant has no field, so its plain action can give the token at a later time.
    pub is_unit: bool,
}

/// What a grammar has, so that the code for what it lacks is left out. A plain `if` on these fields
/// leaves a branch out of optimised code; only an `if const { .. }` also keeps the functions that
/// the branch calls from being compiled.
#[derive(Clone, Copy)]
pub struct Features {
    /// The action that just drops its match. All below it are plain.
    pub skip: Action,
    /// The grammar declares modes.
    pub has_modes: bool,
    /// The most modes that can be saved on the stack.
    pub mode_depth: usize,
    /// Some rule makes several changes of mode.
    pub has_several_changes: bool,
    /// Some rule can match no text.
    pub has_empty_matches: bool,
    /// Empty matches could go round in a circle, so they are counted.
    pub counts_empties: bool,
    /// Some rule has a callback, or errors do.
    pub has_callbacks: bool,
    /// There are callbacks, and they get lexer-core's whole `Lexer`.
    pub callbacks_read_on: bool,
    /// Errors have a callback.
    pub has_error_callback: bool,
    /// The grammar has `recovery = run`.
    pub has_error_runs: bool,
    /// No item is ever queued, and the end of the input brings none: no `end` variant, no dedent and no error of a mode.
    pub ends_plainly: bool,
    /// All that the grammar skips are blanks, which `find` passes over. Only speed depends on this.
    pub skips_only_blanks: bool,
    /// The grammar has `after`, indentation or a count of empty matches, so each token bears on the next.
    pub is_sequenced: bool,
    /// The grammar has a `newline` variant, and so a layout.
    pub has_layout: bool,
    /// The callback of a trivia rule may give a token that is content, and needs an indent first.
    pub has_late_content: bool,
    /// Errors are as short as those of logos before 0.16.
    pub has_short_errors: bool,
    /// Many tokens in a row may each match far ahead, and give that text back.
    pub rereads: bool,
    /// Some variant is `hidden`.
    pub has_hidden: bool,
    /// The plain action of the `otherwise` variant, for a line end that the indentation drops.
    pub otherwise: Option<Action>,
    /// How the margins of lines are measured.
    pub tabs: Tabs,
}

impl Features {
    /// The features of the stub that stands in for a grammar with compile errors.
    pub const NONE: Self = Self {
        skip: Action(0),
        has_modes: false,
        mode_depth: 0,
        has_several_changes: false,
        has_empty_matches: false,
        counts_empties: false,
        has_callbacks: false,
        callbacks_read_on: false,
        has_error_callback: false,
        has_error_runs: false,
        ends_plainly: true,
        skips_only_blanks: false,
        is_sequenced: false,
        has_layout: false,
        has_late_content: false,
        has_short_errors: false,
        rereads: false,
        has_hidden: false,
        otherwise: None,
        tabs: Tabs { width: 0, is_strict: false },
    };

    /// Whether a callback can lex on, and what it then gets depends on its own match.
    pub(crate) const fn callbacks_meet_state(self) -> bool {
        self.callbacks_read_on && (self.has_modes || self.is_sequenced)
    }
}
