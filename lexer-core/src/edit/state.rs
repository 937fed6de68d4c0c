//! Saving a lexer's state, and resuming from it.

use core::hash::{Hash, Hasher};

use crate::lexer::api::{GrammarOf, Lex, Lexer, StorageOf};
use crate::lexer::driver::{pending, Progress};
use crate::lexer::grammar::{Grammar, Storage};
use crate::machine::{self, Array, Element, Layout, Line, ModeStack, Opening, Stack};
use crate::text::{Bytes, Source, BYTE_ORDER_MARK};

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
    /// The lexer's state without its layout, which is too large to keep for each line.
    plain: machine::State<Stack<[u8; SHALLOW]>>,
    before: Before,
    line: Line,
    /// The step from each level of indentation to the next, with its slack above that, seven
    /// bits to a byte.
    levels: Stack<[u8; SHALLOW]>,
}

/// What lies before the source.
#[derive(Clone, Copy, Debug)]
struct Before {
    opening: Opening,
    /// Whether any rule can tell one opening from another. If not, the first line's state equals
    /// that of any other line.
    is_seen: bool,
}

impl State {
    /// Whether any mode is saved on the stack.
    pub(super) fn has_pushed_modes(&self) -> bool {
        !self.plain.stack.entries().is_empty()
    }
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
        let before = Before { opening: Opening::Start, is_seen: false };
        Self { plain: machine::State::NEW, before, line: Line::FIRST, levels: Stack::EMPTY }
    }
}

impl State {
    /// The state of a new lexer in the mode with this index.
    pub(super) fn in_mode(mode: u8) -> Self {
        Self { plain: machine::State { mode, ..machine::State::NEW }, ..Self::default() }
    }

    fn of(Progress { state, .. }: &Progress<impl Storage>, before: Before) -> Self {
        let plain = state.with(Stack::of(state.stack.entries()), []);
        match state.layout.slice() {
            [layout] => Self { plain, before, line: layout.line, levels: pack(layout) },
            _ => Self { plain, before, line: Line::FIRST, levels: Stack::EMPTY },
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
    /// than 22 modes are on the stack, or about as many levels of indentation are open.
    pub fn save_state(&self) -> State {
        let (Progress { end, is_line, edges, .. }, tables) =
            (&self.progress, GrammarOf::<T>::tables());
        let is_near_mark = *end <= BYTE_ORDER_MARK.len() + 4 * tables.look_behind as usize;
        let before = match edges.opening {
            _ if *is_line => Before { opening: Opening::LaterLine, is_seen: tables.sees_start },
            Opening::Mark if is_near_mark => {
                Before { opening: Opening::Mark, is_seen: tables.looks_back }
            }
            _ => Before { opening: Opening::Start, is_seen: false },
        };
        if !self.progress.is_in_callback() {
            return State::of(&self.progress, before);
        }
        let mut progress = self.progress.clone();
        progress.mark_as_clone::<GrammarOf<T>>();
        pending::note_early::<GrammarOf<T>>(&mut progress, self.bytes());
        State::of(&progress, before)
    }

    /// Gives the tokens that a lexer in `state` gives from `offset`. Anchors see all of `source`.
    /// The state of another grammar may give odd tokens.
    ///
    /// # Panics
    ///
    /// If `offset` is past the source or inside a character.
    #[track_caller]
    pub fn resume(source: &'s T::Source, offset: usize, state: &State) -> Self
    where
        T::Extras: Default,
    {
        Self::resume_with_extras(source, offset, state, T::Extras::default())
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
        State { plain: saved, before, line, levels }: &State,
        extras: T::Extras,
    ) -> Self {
        assert!(
            T::Source::is_boundary(source, offset),
            "Invalid Lexer resume: the offset is past the source or inside a character"
        );
        let (tables, features) = (GrammarOf::<T>::tables(), GrammarOf::<T>::FEATURES);
        let known = |mode: u8| if u32::from(mode) < tables.mode_count { mode } else { 0 };
        let mut state = saved.with(
            <StorageOf<T> as Storage>::Stack::EMPTY,
            <StorageOf<T> as Storage>::Layouts::EMPTY,
        );
        if let Some(layout) = state.layout() {
            layout.line = line.checked(|action, length| {
                features.has_late_content
                    && GrammarOf::<T>::is_plain(action)
                    && source.is_boundary(offset + length)
            });
            unpack(levels.entries(), layout);
        }
        if u32::from(saved.previous) >= tables.previous_count {
            state.previous = 0;
        }
        state.mode = known(saved.mode);
        state.too_deep &= features.has_modes;
        for &mode in saved.stack.entries() {
            state.stack.push(known(mode), features.mode_depth);
        }
        if offset < T::Source::len(source) {
            state.reopen();
        }
        let has_mark = offset > 0 && T::Source::__bytes(source).starts_with(BYTE_ORDER_MARK);
        let opening = match before.opening {
            Opening::Mark if !has_mark => Opening::Start,
            opening => opening,
        };
        Self { source, progress: Progress::resumed(state, opening, offset), link: None, extras }
    }

    /// Gives the tokens of one `line`, with its line end, from the state that the line before has
    /// left. Matches end with the line, but the input does not: no level closes, no `end` variant
    /// comes, and a pushed mode is no error. Take all of its tokens, and then
    /// [`save_state`](Self::save_state) for the next.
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
        Self::resume_line_with_extras(line, state, T::Extras::default())
    }

    /// [`resume_line`](Self::resume_line) with the given extras.
    pub fn resume_line_with_extras(line: &'s T::Source, state: &State, extras: T::Extras) -> Self {
        let mut lexer = Self::resume_with_extras(line, 0, state, extras);
        lexer.progress.is_line = true;
        lexer
    }
}
