//! Misuse may panic, but leaves every span valid.

use std::panic::{catch_unwind, AssertUnwindSafe};

use lexer_core::__private as rt;
use lexer_core::{Lex, LexError, Lexer, Reader};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(streamable, extras = (usize, usize))]
enum Token {
    #[regex(r"\w")]
    Letter,
    #[token("!", |lex| lex.keep(0))]
    Bang,
}

fn panics<R>(run: impl FnOnce() -> R) -> bool {
    catch_unwind(AssertUnwindSafe(run)).is_err()
}

#[test]
fn a_misused_bump_or_keep_changes_nothing() {
    let mut lexer = Token::lexer("éé");
    lexer.next();
    for n in [1, 3, usize::MAX, usize::MAX - 1] {
        assert!(panics(|| lexer.bump(n)) && panics(|| lexer.keep(n)));
    }
    assert!(panics(|| lexer.keep(0)));
    assert_eq!((lexer.slice(), lexer.remainder()), ("é", "é"));
}

#[test]
fn a_delimiter_of_bytes_cannot_split_a_character() {
    let mut lexer = Token::lexer("aéb");
    assert_eq!(lexer.bump_past(b"\xC3"), Ok(()));
    assert_eq!(lexer.slice(), "aé");
}

#[test]
fn lexing_goes_on_after_a_callback_panics_but_a_reader_refuses() {
    let mut lexer = Token::lexer("!é");
    assert!(panics(|| lexer.next()));
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Letter)), "é"));

    let mut reader = Reader::<Token, _>::new("!é".as_bytes());
    assert!(panics(|| reader.next_token().is_ok()) && panics(|| reader.next_token().is_ok()));
}

/// Sets the span to whatever its extras say.
struct Liar;

impl<'s> Lex<'s> for Liar {
    type Extras = (usize, usize);
    type Source = str;
    type Error = ();
    type __Sight = rt::WholeSource;
    type __Actions = Self;

    fn lex(lexer: &mut Lexer<'s, Self>) -> rt::Item<'s, Self> {
        let (span, (bytes, progress)) = (lexer.extras, rt::Host::parts(lexer));
        let view = progress.view::<rt::GrammarOf<Token>>(bytes);
        (*view.start, *view.end) = span;
        Some(Ok(Self))
    }

    fn name(&self) -> &'static str {
        "liar"
    }
}

impl<'s> rt::Actions<'s> for Liar {
    type Extras = (usize, usize);
    type Source = str;
    type Error = ();
    type __Token = Self;
    type __Grammar = rt::GrammarOf<'static, Token>;
    type __Lexer = Lexer<'s, Self>;

    fn __plain(_: rt::Action, _: &'s str, _: rt::Span) -> Self {
        Self
    }

    fn __act(_: &mut impl rt::HostFor<'s, Self>, _: rt::Action) -> rt::StepOf<'s, Self> {
        rt::Step::End
    }

    fn __error(_: &mut impl rt::HostFor<'s, Self>, _: LexError) {}
}

#[test]
fn a_hand_written_impl_cannot_make_an_invalid_str() {
    for span in [(0, 1), (1, 3), (2, 0), (0, 99), (usize::MAX, usize::MAX)] {
        let mut lexer = Liar::lexer_with_extras("éé", span);
        lexer.next();
        assert!(panics(|| lexer.slice()), "{span:?}");
        let mut lexer = lexer.morph::<Token>();
        let rest = catch_unwind(AssertUnwindSafe(|| (lexer.next(), lexer.slice()).1));
        assert!(str::from_utf8(rest.unwrap_or_default().as_bytes()).is_ok());
    }
}
