//! Saving a lexer's state, and resuming from it.

use crate::lexer::{Lex, Lexer, Sizes};
use crate::machine::{self, Array, Element, Layout, Line, Stack};
use crate::text::Source;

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
    plain: machine::State<[u8; SHALLOW]>,
    line: Line,
    /// The step from each level of indentation to the next, seven bits to a byte.
    levels: Stack<[u8; SHALLOW]>,
}

impl Default for State {
    fn default() -> Self {
        Self { plain: machine::State::NEW, line: Line::FIRST, levels: Stack::EMPTY }
    }
}

fn pack(levels: &[u32]) -> Stack<[u8; SHALLOW]> {
    let (mut bytes, mut length, mut outer) = ([0; 5 * Layout::MAX_DEPTH], 0, 0);
    for &level in levels {
        let mut step = level - core::mem::replace(&mut outer, level);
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
        level += step.iter().rfold(0, |high, &byte| high << 7 | u32::from(byte & 0x7F));
        layout.push_level(level);
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The state after the current token, for [`resume`](Self::resume). It allocates only if more
    /// than 22 modes are on the stack, or about as many levels of indentation are open.
    pub fn save_state(&self) -> State {
        let plain = self.state.with(Stack::of(self.state.stack.entries()), []);
        match self.state.layout.slice() {
            [layout] => State { plain, line: layout.line, levels: pack(layout.levels()) },
            _ => State { plain, line: Line::FIRST, levels: Stack::EMPTY },
        }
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
        State { plain: saved, line, levels }: &State,
        extras: T::Extras,
    ) -> Self {
        assert!(
            T::Source::is_boundary(source, offset),
            "Invalid Lexer resume: the offset is past the source or inside a character"
        );
        let known = |mode: u8| if u32::from(mode) < T::__tables().mode_count { mode } else { 0 };
        let mut state = saved.with(Stack::EMPTY, <T::__Sizes as Sizes>::Layouts::EMPTY);
        if let Some(layout) = state.layout() {
            layout.line = *line;
            unpack(levels.entries(), layout);
        }
        if u32::from(saved.previous) >= T::__tables().previous_count {
            state.previous = 0;
        }
        state.mode = known(saved.mode);
        state.too_deep &= T::__SHAPE.has_modes;
        for &mode in saved.stack.entries() {
            state.stack.push(known(mode), <T::__Sizes as Sizes>::Stack::LEN);
        }
        if offset < T::Source::len(source) {
            state.reopen();
        }
        let mut lexer = Self::in_state(source, extras, state);
        (lexer.start, lexer.end) = (offset, offset);
        lexer.refresh_window();
        lexer
    }
}
