//! Saving a lexer's state, and resuming from it.

use crate::lexer::{Lex, Lexer, Sizes};
use crate::machine::{self, Array, Stack};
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
pub struct State(machine::State<[u8; SHALLOW]>);

impl Default for State {
    fn default() -> Self {
        Self(machine::State::NEW)
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The state after the current token, for [`resume`](Self::resume). It allocates only if more
    /// than 22 modes are on the stack.
    pub fn save_state(&self) -> State {
        State(self.state.with_stack(Stack::of(self.state.stack.entries())))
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
        State(saved): &State,
        extras: T::Extras,
    ) -> Self {
        assert!(
            T::Source::is_boundary(source, offset),
            "Invalid Lexer resume: the offset is past the source or inside a character"
        );
        let known = |mode: u8| if u32::from(mode) < T::__tables().mode_count { mode } else { 0 };
        let mut state = saved.with_stack(Stack::EMPTY);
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
