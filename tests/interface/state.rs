//! Saved state, and what a lexer is to the type system.

use std::fmt::Debug;
use std::panic::{catch_unwind, RefUnwindSafe, UnwindSafe};

use lexer_core::edit::State;
use lexer_core::{Lex, LexError, Lexer, Reader};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Outer, Inner), mode_depth = 1000)]
enum Token {
    #[token("(", mode(Outer, Inner), then = push(Inner))]
    Open,
    #[token(")", mode = Inner, then = pop)]
    Close,
    #[token("/*", closer = r"\*/")]
    Comment,
}

fn state_after(text: &str, count: usize) -> State {
    let mut lexer = Token::lexer(text);
    lexer.by_ref().take(count).for_each(drop);
    lexer.save_state()
}

#[test]
fn states_are_equal_if_what_follows_is() {
    assert_eq!(state_after("(())", 4), State::default());
    assert_eq!(state_after("(((", 1), state_after("((()))", 5));
    assert_ne!(state_after("(((", 1), state_after("(((", 2));
    assert_eq!(allocation_counter::measure(|| _ = state_after("((((((((", 8)).count_total, 0);
}

#[test]
fn a_deep_stack_is_saved_whole() {
    let state = state_after(&"(".repeat(500), 500);
    let text = ")".repeat(501);
    let tokens: Vec<_> = Lexer::<Token>::resume(&text, 0, &state).collect();
    assert_eq!(tokens[499..], [Ok(Token::Close), Err(LexError::Unexpected)]);
}

#[test]
fn another_grammars_state_is_harmless_and_a_bad_offset_panics() {
    #[derive(Lexer)]
    #[lexer(modes(Only), mode_depth = 1)]
    enum Other {
        #[token("é", then = pop)]
        Pop,
    }
    let mut lexer = Lexer::<Other>::resume("éé", 0, &state_after("(((", 3));
    assert_eq!((lexer.by_ref().flatten().count(), lexer.mode()), (2, OtherMode::Only));
    for offset in [1, 5] {
        assert!(catch_unwind(|| Lexer::<Other>::resume("éé", offset, &State::default())).is_err());
    }
}

#[test]
fn an_empty_error_is_not_taken_for_the_next_tokens() {
    let text = "(".repeat(100);
    let mut lexer = Token::lexer(&text);
    (0..=1000).for_each(|_| lexer.push_mode(TokenMode::Inner));
    assert_eq!(lexer.next(), Some(Err(LexError::TooDeep)));
    lexer.pop_mode();
    assert_eq!(lexer.next(), Some(Ok(Token::Open)));
    assert!(lexer.diagnostic().is_none());
}

#[test]
fn a_lexer_has_the_auto_traits_of_its_extras() {
    fn shareable<V: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(value: V) -> V {
        value
    }
    fn any<'s, T: Lex<'s, Extras = ()>>(lexer: Lexer<'s, T>) -> Lexer<'s, T> {
        shareable(lexer)
    }
    let lexer = any(Token::lexer("/**/"));
    let moved = std::thread::spawn(|| lexer.collect::<Vec<_>>());
    assert_eq!(moved.join().unwrap(), [Ok(Token::Comment)]);

    let mut reader = Reader::<Token, _>::new(std::io::Read::chain(&b"/*"[..], &b"*/"[..]));
    let moved = std::thread::spawn(move || reader.next_token().unwrap());
    assert_eq!(moved.join().unwrap(), Some((Ok(Token::Comment), 0..4)));
}

#[test]
fn the_iterators_are_debug() {
    let lexer = || Token::lexer("(");
    let all: [&dyn Debug; 3] = [&lexer().spanned(), &lexer().triples(), &lexer().cursor()];
    assert!(all.iter().all(|iterator| format!("{iterator:?}").contains("source: \"(\"")));
}
