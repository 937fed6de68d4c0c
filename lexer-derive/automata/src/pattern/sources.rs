//! What the user has written about text, without spans: the input of this stage.

use super::{Dialect, Direction, Ranking, Wanted};

/// The value of a string or byte-string literal.
#[derive(Clone, Debug)]
pub enum Quoted {
    Str(String),
    Bytes(Vec<u8>),
}

impl Default for Quoted {
    fn default() -> Self {
        Self::Str(String::new())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Case {
    #[default]
    Exact,
    IgnoreAscii,
    Ignore,
}

/// A change of mode, with modes as indices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Then {
    #[default]
    Stay,
    Begin(usize),
    Push(usize),
    Pop,
    PushCurrent,
    /// More than one of the others.
    Several,
}

/// What a rule's match gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Gives {
    #[default]
    Token,
    Nothing,
    Error,
}

/// A `preceded_by`, a `not_preceded_by` or a `not_followed_by`, which is a look-around at one end of its rule.
#[derive(Clone, Debug)]
pub struct OuterLook {
    pub text: Quoted,
    pub direction: Direction,
    pub is_wanted: bool,
}

/// A rule as written.
#[derive(Clone, Debug, Default)]
pub struct RuleSource {
    pub text: Quoted,
    /// The rule is a `#[token]`, not a regex.
    pub literal: bool,
    pub gives: Gives,
    pub case: Case,
    pub until: Option<Quoted>,
    pub closer: Option<Quoted>,
    pub nested: Option<Quoted>,
    /// The rule has a `take`.
    pub takes: bool,
    pub has_callback: bool,
    pub changes_mode: bool,
    /// It stands for a `fallback`, and so loses to all others.
    pub is_fallback: bool,
    pub followed_by: Option<Quoted>,
    pub outer_looks: Vec<OuterLook>,
    /// The kinds of previous token to which the rule is limited. `conditions` has taken that in
    /// already.
    pub after: Option<Vec<usize>>,
    pub priority: Option<usize>,
    /// The start conditions in which the rule applies. They are the modes, unless `after` divides
    /// them.
    pub conditions: Vec<usize>,
    /// How many ancestors the mode that declares the rule has. In a tie the deeper rule wins.
    pub depth: usize,
    pub wanted: Wanted,
    /// What messages call the rule.
    pub label: String,
}

impl RuleSource {
    /// Whether its token goes on after its match, with the group `body`.
    pub fn has_body(&self) -> bool {
        self.closer.is_some() || self.takes
    }

    /// Whether some key says what follows its pattern.
    pub(super) fn has_ending(&self) -> bool {
        let looks_ahead = self.outer_looks.iter().any(|look| look.direction == Direction::Ahead);
        looks_ahead || self.until.is_some() || self.followed_by.is_some()
    }
}

/// All that the user wrote about text.
#[derive(Debug)]
pub struct Sources {
    pub rules: Vec<RuleSource>,
    pub subpatterns: Vec<(String, Quoted)>,
    /// Some subpatterns could not be read, so a reference to an unknown one is no further error.
    pub lacks_subpatterns: bool,
    /// Whether the input is a `str`.
    pub utf8: bool,
    pub ranking: Ranking,
    /// The first rule that matches wins, at the length that it prefers.
    pub first_wins: bool,
    pub dialect: Dialect,
    /// The grammar has `indent`, which puts a line's first match back.
    pub indents: bool,
    pub condition_count: usize,
}
