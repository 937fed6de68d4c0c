//! Grammars whose automaton is too large to build ahead.

use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(backend = lazy)]
enum Token {
    #[regex("(a|b)*a(a|b){20}")]
    Long,
    #[regex("[ab]")]
    Letter,
    #[regex("'[a-z]*'")]
    #[lexer(name = "string")]
    String,
}

#[test]
fn two_million_states_take_bounded_memory() {
    let mut rng = fastrand::Rng::with_seed(1);
    let text: String = (0..40_000).map(|_| rng.char('a'..='b')).collect();
    let end = text[..text.len() - 20].rfind('a').unwrap() + 21;
    let mut first = None;
    let heap = allocation_counter::measure(|| first = Token::lexer(&text).spanned().next());
    assert_eq!(first, Some((Ok(Token::Long), 0..end)));
    assert!(heap.bytes_max < 5 << 20, "{heap:?}");
}

#[cfg(debug_assertions)] // Only a debug build counts the bytes read.
#[test]
fn a_scan_that_fails_is_not_made_again() {
    let before = lexer_core::__private::bytes_read();
    assert_eq!(Token::lexer(&"b".repeat(20_000)).count(), 20_000);
    assert!(lexer_core::__private::bytes_read() - before < 20 * 20_000);
}

#[test]
fn an_error_names_its_token() {
    let mut lexer = Token::lexer("'ab?");
    lexer.next();
    let message = "incomplete string `'ab` that begins at byte 0: `?` cannot come next";
    assert_eq!(lexer.diagnostic().unwrap().to_string(), message);
}
