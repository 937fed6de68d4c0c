//! A grammar as plain data. The build script writes it as an enum, and as a value for the oracle.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Recovery {
    Prefix,
    Char,
    Run,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Then {
    #[default]
    Stay,
    Begin(usize),
    Push(usize),
    Pop,
    PushCurrent,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Callback {
    #[default]
    Absent,
    /// Keeps only the first character.
    KeepFirst,
    /// `bump_past("c0")`.
    BumpPast,
    /// `bump_nested("ab", "b")`.
    BumpNested,
    /// Skips a match of even length.
    SkipEven,
    /// `bump`s over an `a` that `look_ahead` sees.
    BumpLetter,
    /// Pops twice, pushes the first mode and begins the last, and then `bump_past("c0")`.
    SwitchAndBump,
    /// `SwitchAndBump` without the `bump_past`.
    Switch,
    /// Adds the start of its span to the extras, shifted by `OFFSET_SHIFT`.
    Offset,
    /// Morphs into `Aside` and back.
    Morph,
    /// Morphs into `Aside`, takes one token there, and morphs back.
    MorphAndLex,
    /// Compares the groups of `grouped` with the PikeVM's.
    Groups,
    /// Takes one token of `Aside`, by `delegate`.
    Delegate,
    /// Notes the next token of a clone.
    Peek,
    /// Gives the variant `Promoted` for a match of odd length.
    Promote,
}

/// The bits of the extras below this count the callbacks.
pub const OFFSET_SHIFT: u32 = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Output {
    #[default]
    Unit,
    Slice,
    /// A `String`, by `FromStr`.
    Parsed,
    Skip,
    /// An error, by `reject`.
    Reject,
}

/// The look-arounds that a pattern may hold. One that holds another comes before it, and those of unbounded length last.
pub const LOOK_AROUNDS: [&str; BOUNDED_LOOK_AROUNDS + 3] = [
    "(?=a(?!b))",
    "(?<=(?<!a)b)",
    "(?<!(?=ab0)a)",
    "(?=ab0)",
    "(?!b)",
    "(?<!a)",
    "(?=a)",
    "(?![a-c0])",
    "(?!ab|é)",
    "(?= ?c|\\z)",
    "(?<=[bé])",
    "(?<!ab| )",
    r"(?<=\ba)",
    "(?=[^=]*=)",
    "(?! *a)",
    "(?![ab]+c)",
];
pub const BOUNDED_LOOK_AROUNDS: usize = 13;

/// The variants that the groups `g0`, `g1` and so on give by turns, in a `tokens` rule: a plain one, a hidden one, and
/// one that holds a `u8` if the source is a `str`.
pub const PART_NAMES: [&str; 3] = ["Plain", "Quiet", "Byte"];

/// `pattern` with an empty group for each look-around, named `look`, its index in the list, `_` and a
/// number.
pub fn without_look_arounds(pattern: &str) -> String {
    LOOK_AROUNDS.iter().enumerate().fold(pattern.into(), |text: String, (index, look)| {
        let mut pieces = text.split(look).enumerate();
        let first = pieces.next().map_or(String::new(), |(_, first)| first.into());
        pieces.fold(first, |text, (turn, rest)| format!("{text}(?<look{index}_{turn}>){rest}"))
    })
}

/// What a token means to the indentation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Role {
    #[default]
    Content,
    Newline,
    Open,
    Close,
    Trivia,
    Hidden,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub pattern: &'static str,
    pub literal: bool,
    pub ignore_case: bool,
    /// The characters and classes in the shortest match.
    pub shortest: usize,
    pub priority: Option<usize>,
    pub until: Option<&'static str>,
    /// It may repeat the pattern's group `k`.
    pub closer: Option<&'static str>,
    pub nested: Option<&'static str>,
    /// It takes as many bytes as its match has, modulo 5, and refuses to take 4.
    pub takes: bool,
    pub joins_lines: bool,
    pub followed_by: Option<&'static str>,
    pub not_followed_by: Option<&'static str>,
    pub preceded_by: Option<&'static str>,
    pub not_preceded_by: Option<&'static str>,
    /// Whether it is `after` or `not_after`, and the indices of two rules.
    pub after: Option<(bool, [usize; 2])>,
    /// The pattern, with names for some of its groups.
    pub grouped: Option<&'static str>,
    pub role: Role,
    pub max_len: Option<usize>,
    /// A bit for each mode.
    pub modes: u8,
    pub then: Then,
    /// The changes after that one.
    pub then_also: [Then; 2],
    /// It is a `tokens` rule, whose output is `Skip` and whose pattern is `grouped`.
    pub has_parts: bool,
    pub callback: Callback,
    pub output: Output,
}

impl Rule {
    /// Whether a match without text counts.
    pub fn keeps_empty(&self) -> bool {
        self.then != Then::Stay && self.until.is_none()
    }
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub utf8: bool,
    pub is_streamable: bool,
    pub by_order: bool,
    pub first_wins: bool,
    pub recovery: Recovery,
    pub mode_count: usize,
    /// By mode: the one that it inherits from.
    pub parents: [Option<usize>; 6],
    /// By mode.
    pub fallbacks: [Then; 6],
    pub default_mode: usize,
    pub mode_depth: usize,
    /// Zero if there is no `indent` and `dedent`.
    pub tab_width: usize,
    pub has_strict_tabs: bool,
    /// A line end that would be dropped comes as `Nl`.
    pub has_otherwise: bool,
    pub has_unmatched: bool,
    pub has_end: bool,
    /// The error callback does `bump_past("c0")`.
    pub errors_bump: bool,
    /// Texts that the rules match, or nearly.
    pub samples: Vec<&'static str>,
}

impl Grammar {
    /// Whether a stream can lex it.
    pub fn streams(&self) -> bool {
        self.is_streamable
            || !self.errors_bump && self.rules.iter().all(|rule| rule.callback == Callback::Absent)
    }
}
