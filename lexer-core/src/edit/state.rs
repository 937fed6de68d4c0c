//! Saving a lexer's state, and resuming from it.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use crate::lexer::api::{refuse, GrammarOf, Lex, Lexer};
use crate::lexer::driver::{pending, Progress, SourceEnd};
use crate::lexer::grammar::{Grammar, Storage};
use crate::machine::{
    self, Action, Array, Empties, Ending, Layout, Line, ModeStack, Modes, Opening, Parts, Stack,
};
use crate::text::{Source, BYTE_ORDER_MARK};

const EXTRAS_ERROR: &str =
    "a `State` has no extras, so this would start them anew; keep a copy beside each \
                            state, and call `resume_with_extras` or `resume_line_with_extras`";

/// A stack of up to so many modes needs no allocation.
const SHALLOW: usize = 22;

/// All that a lexer's later tokens depend on, but for the text and the extras. Lexers that are
/// in equal states at one offset give the same tokens from there. The default is a new lexer's.
///
/// ```
/// use lexer_core::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Code, Text))]
/// enum Token {
///     #[token("'", then = push(Text))]
///     #[token("'", mode = Text, then = pop)]
///     Quote,
///     #[regex("[a-z]+", mode = Text)]
///     Letters,
/// }
///
/// let mut lexer = Token::lexer("'ab'");
/// lexer.next();
/// let state = lexer.save_state();
///
/// let rest: Vec<_> = Lexer::<Token>::resume("'xyz'", 1, &state).collect();
/// assert_eq!(rest, [Ok(Token::Letters), Ok(Token::Quote)]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State {
    mode: u8,
    stack: Stack<[u8; SHALLOW]>,
    too_deep: bool,
    previous: u8,
    ending: Ending,
    before: Before,
    line: Line,
    /// The step from each level of indentation to the next, with its slack above that, seven
    /// bits to a byte.
    levels: Stack<[u8; SHALLOW]>,
    /// The action and the length of each part that is left of a match.
    parts: Vec<(Action, usize)>,
    empties: Empties,
}

/// What lies before the source.
#[derive(Clone, Copy, Debug)]
struct Before {
    opening: Opening,
    /// Whether any rule can tell one opening from another. If not, the first line's state equals
    /// that of any other line.
    is_seen: bool,
}

impl Before {
    fn seen(self) -> Opening {
        if self.is_seen {
            self.opening
        } else {
            Opening::Start
        }
    }
}

impl PartialEq for Before {
    fn eq(&self, other: &Self) -> bool {
        self.seen() == other.seen()
    }
}

impl Eq for Before {}

impl Hash for Before {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.seen().hash(hasher);
    }
}

impl Default for State {
    fn default() -> Self {
        Self::in_mode(0)
    }
}

impl State {
    /// The state of a new lexer in the mode with this index.
    pub(super) fn in_mode(mode: u8) -> Self {
        Self {
            mode,
            stack: Stack::EMPTY,
            too_deep: false,
            previous: 0,
            ending: Ending::NotReached,
            before: Before { opening: Opening::Start, is_seen: false },
            line: Line::FIRST,
            levels: Stack::EMPTY,
            parts: Vec::new(),
            empties: Empties::NONE,
        }
    }

    /// Whether any mode is saved on the stack.
    pub(super) fn has_pushed_modes(&self) -> bool {
        !self.stack.entries().is_empty()
    }

    /// The length of the text that has been matched: a token that waits for its indent, or parts.
    pub(super) fn held_length(&self) -> usize {
        self.line.held_length() + self.parts.iter().map(|(_, length)| length).sum::<usize>()
    }

    /// The state of `progress`, packed. The openers are left out, since they are offsets.
    pub(super) fn of<G: Grammar>(progress: &Progress<G::Storage>) -> Self {
        let machine::State { ref modes, previous, ref layout, parts, empties, opening, ending } =
            progress.state;
        let mut start = progress.place.end;
        let parts = core::iter::from_fn(|| {
            let (action, end) = parts.at(start)?;
            Some((action, end - core::mem::replace(&mut start, end)))
        });
        let Modes { current: mode, too_deep, ref stack, openers: _ } = *modes;
        let tables = G::tables();
        let is_near_mark =
            progress.place.end <= BYTE_ORDER_MARK.len() + 4 * tables.look_behind as usize;
        let before = match opening {
            _ if progress.source_end() == SourceEnd::Cut => {
                Before { opening: Opening::LaterLine, is_seen: tables.sees_start }
            }
            Opening::Mark if is_near_mark => Before { opening, is_seen: tables.looks_back },
            _ => Before { opening: Opening::Start, is_seen: false },
        };
        let (line, levels) = match layout.slice() {
            [layout] => (layout.line, pack(layout)),
            _ => (Line::FIRST, Stack::EMPTY),
        };
        Self {
            mode,
            stack: Stack::of(stack.entries()),
            too_deep,
            previous,
            ending,
            before,
            line,
            levels,
            parts: parts.collect(),
            empties,
        }
    }

    /// The progress of a lexer in this state at `offset` in `source`. What another grammar has saved and `G`
    /// cannot have is left out.
    pub(super) fn resumed<G: Grammar>(
        &self,
        source: &(impl Source + ?Sized),
        offset: usize,
        source_end: SourceEnd,
    ) -> Progress<G::Storage> {
        let (tables, features) = (G::tables(), G::FEATURES);
        let mut progress = Progress::<G::Storage>::new(source_end);
        progress.go_to(offset..offset);
        let state = &mut progress.state;
        if let Some(layout) = state.layout() {
            layout.line = self.line.checked(|action, length| {
                features.has_late_content
                    && G::is_plain(action)
                    && source.is_boundary(offset + length)
            });
            unpack(self.levels.entries(), layout);
        }
        if u32::from(self.previous) < tables.previous_count {
            state.previous = self.previous;
        }
        let known = |mode: u8| if u32::from(mode) < tables.mode_count { mode } else { 0 };
        state.modes.current = known(self.mode);
        state.modes.too_deep = self.too_deep && features.has_modes;
        for &mode in self.stack.entries() {
            state.modes.stack.push(known(mode), features.mode_depth);
        }
        state.empties = self.empties;
        if !self.parts.is_empty() {
            self.resume_parts::<G>(&mut state.parts, source, offset);
        }
        if offset >= source.len() {
            state.ending = self.ending;
        }
        let has_mark = offset > 0 && source.__bytes().starts_with(BYTE_ORDER_MARK);
        if self.before.opening != Opening::Mark || has_mark {
            state.opening = self.before.opening;
        }
        progress.refresh();
        progress
    }

    /// Queues the saved parts from `offset` on, if they are `G`'s and fit `source`.
    fn resume_parts<G: Grammar>(
        &self,
        parts: &mut Parts<<G::Storage as Storage>::Parts>,
        source: &(impl Source + ?Sized),
        offset: usize,
    ) {
        let mut end = offset;
        let groups = Vec::from_iter(self.parts.iter().map(|&(action, length)| {
            end += length;
            (end - length..end, action)
        }));
        let is_sound = groups.iter().all(|(span, action)| {
            source.is_boundary(span.end) && (G::is_part(*action) || G::is_skip(*action))
        });
        if is_sound && groups.len() <= Parts::<<G::Storage as Storage>::Parts>::ROOM {
            parts.fill(offset..end, groups.into_iter(), G::FEATURES.skip);
        }
    }
}

/// The levels of `layout`, as `State::levels` holds them.
fn pack(layout: &Layout) -> Stack<[u8; SHALLOW]> {
    let (mut bytes, mut length, mut outer) = ([0; 7 * Layout::MAX_DEPTH], 0, 0);
    for (level, slack) in layout.levels() {
        let mut step =
            u64::from(slack) << 32 | u64::from(level - core::mem::replace(&mut outer, level));
        while step >= 0x80 {
            (bytes[length], length, step) = (step as u8 | 0x80, length + 1, step >> 7);
        }
        (bytes[length], length) = (step as u8, length + 1);
    }
    Stack::of(&bytes[..length])
}

fn unpack(bytes: &[u8], layout: &mut Layout) {
    let mut level = 0;
    for step in bytes.split_inclusive(|&byte| byte < 0x80) {
        let step = step.iter().rfold(0, |high, &byte| high << 7 | u64::from(byte & 0x7F));
        level += step as u32;
        layout.push_level(level, (step >> 32) as u16);
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The state after the current token, for [`resume`](Self::resume). It allocates only if more
    /// than 22 modes are on the stack, about as many levels of indentation are open, or tokens of a
    /// `tokens` rule are left.
    pub fn save_state(&self) -> State {
        if !pending::is_in_callback(&self.progress) {
            return State::of::<GrammarOf<T>>(&self.progress);
        }
        let mut progress = self.progress.clone();
        pending::mark_as_clone::<GrammarOf<T>>(&mut progress);
        pending::note_early::<GrammarOf<T>>(&mut progress, self.bytes());
        State::of::<GrammarOf<T>>(&progress)
    }

    /// Gives the tokens that a lexer in `state` gives from `offset`. Anchors see all of `source`.
    /// The state of another grammar may give odd tokens. It does not compile where callbacks have extras:
    /// give those to [`resume_with_extras`](Self::resume_with_extras).
    ///
    /// # Panics
    ///
    /// If `offset` is past the source or inside a character.
    #[track_caller]
    pub fn resume(source: &'s T::Source, offset: usize, state: &State) -> Self
    where
        T::Extras: Default,
    {
        Self::resume_with_extras(source, offset, state, Self::blank_extras())
    }

    /// [`resume`](Self::resume) with the given extras.
    ///
    /// # Panics
    ///
    /// If `offset` is past the source or inside a character.
    #[track_caller]
    pub fn resume_with_extras(
        source: &'s T::Source,
        offset: usize,
        state: &State,
        extras: T::Extras,
    ) -> Self {
        assert!(
            T::Source::is_boundary(source, offset),
            "Invalid Lexer resume: the offset is past the source or inside a character"
        );
        let progress = state.resumed::<GrammarOf<T>>(source, offset, SourceEnd::Input);
        Self::from_parts(source, progress, extras)
    }

    /// The default extras, where those can hold nothing that a callback has left.
    fn blank_extras() -> T::Extras
    where
        T::Extras: Default,
    {
        const {
            let are_used = size_of::<T::Extras>() > 0 && GrammarOf::<T>::FEATURES.has_callbacks;
            refuse(if are_used { Some(EXTRAS_ERROR) } else { None });
        }
        T::Extras::default()
    }

    /// Gives the tokens of one `line`, with its line end, from the state that the line before has
    /// left. Matches end with the line, but the input does not: no level closes, no `end` variant
    /// comes, and a pushed mode is no error. Take all of its tokens, and then
    /// [`save_state`](Self::save_state) for the next.
    ///
    /// It does not compile where a token can be unfinished at a line's end, or where callbacks are not
    /// `streamable`. Where they have extras, call [`resume_line_with_extras`](Self::resume_line_with_extras).
    ///
    /// ```
    /// use lexer_core::{edit::State, Lexer};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Code, Comment), skip("[^}]", mode = Comment))]
    /// enum Token {
    ///     #[token("{", then = push(Comment))]
    ///     #[token("}", mode = Comment, then = pop)]
    ///     Brace,
    /// }
    ///
    /// let mut first = Lexer::<Token>::resume_line("{a\n", &State::default());
    /// assert_eq!(first.by_ref().collect::<Vec<_>>(), [Ok(Token::Brace)]);
    /// let second = Lexer::<Token>::resume_line("b}", &first.save_state());
    /// assert_eq!(second.collect::<Vec<_>>(), [Ok(Token::Brace)]);
    /// ```
    pub fn resume_line(line: &'s T::Source, state: &State) -> Self
    where
        T::Extras: Default,
    {
        Self::resume_line_with_extras(line, state, Self::blank_extras())
    }

    /// [`resume_line`](Self::resume_line) with the given extras.
    pub fn resume_line_with_extras(line: &'s T::Source, state: &State, extras: T::Extras) -> Self {
        const { refuse(GrammarOf::<T>::LINES_ERROR) };
        Self::from_parts(line, state.resumed::<GrammarOf<T>>(line, 0, SourceEnd::Cut), extras)
    }

    /// A lexer on part of an input, for any grammar. With it the tests check what the others refuse.
    #[cfg(feature = "__testing")]
    #[doc(hidden)]
    pub fn __on_part(
        part: &'s T::Source,
        state: &State,
        end: SourceEnd,
        extras: T::Extras,
    ) -> Self {
        Self::from_parts(part, state.resumed::<GrammarOf<T>>(part, 0, end), extras)
    }
}
