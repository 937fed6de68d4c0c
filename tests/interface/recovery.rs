//! How far an error reaches.

use lexer_core::{Lex, Lexer};

#[test]
fn each_recovery_has_its_reach() {
    let lex = grammar!([recovery = prefix] #[regex("a*b")] B, #[regex("c+")] C);
    assert_eq!(lex("aadbcc"), "!Incomplete(aa) !Unexpected(d) B(b) C(cc)");
    let lex = grammar!([recovery = char] #[regex("a*b")] B, #[regex("c+")] C);
    assert_eq!(lex("adbcc"), "!Incomplete(a) !Unexpected(d) B(b) C(cc)");
    assert_eq!(lex("aac"), "!Incomplete(a) !Incomplete(a) C(c)");
    let lex = grammar!([recovery = run] #[regex("a*b")] B, #[regex("c+")] C);
    assert_eq!(lex("aadabcc?é"), "!Incomplete(aad) B(ab) C(cc) !Unexpected(?é)");
}

#[test]
fn variants_stand_for_unmatched_text_and_the_end() {
    let lex = grammar!([] #[token("a")] A, #[lexer(unmatched)] Other, #[lexer(end)] End);
    assert_eq!(lex("\u{FEFF}a?"), "Other(\u{FEFF}) A(a) Other(?) End()");
    assert_eq!(lex(""), "End()");
}

/// The text of all tokens, errors and skips, in order.
fn rejoined<'s, T: Lex<'s, Source = str, Extras = String>>(text: &'s str) -> String {
    let mut lexer = Lexer::<T>::new(text);
    while lexer.next().is_some() {
        assert_eq!(lexer.span().start, lexer.extras.len(), "{text:?}");
        lexer.extras += lexer.slice();
    }
    lexer.extras
}

#[test]
fn tokens_skips_and_errors_tile_the_input() {
    macro_rules! with_recovery {
        ($($name:ident: $recovery:ident),*) => {$(
            #[derive(Lexer)]
            #[lexer(recovery = $recovery, extras = String, modes(Outer, Inner), mode_depth = 2)]
            #[lexer(skip(" +|<[^>]*>", |lex| lex.extras += lex.slice(), mode(Outer, Inner)))]
            enum $name {
                #[regex("a*b|é+", max_len = 3)]
                #[regex("c+", followed_by = "a")]
                #[token("(", mode(Outer, Inner), then = push(Inner))]
                #[regex("a*\\)", mode = Inner, then = pop)]
                Any,
            }
        )*};
    }
    with_recovery!(ByPrefix: prefix, ByChar: char, ByRun: run);
    let (mut rng, letters) = (fastrand::Rng::with_seed(1), Vec::from_iter("aabcé🦀 <>()".chars()));
    for _ in 0..2000 {
        let text: String = (0..rng.usize(..120)).filter_map(|_| rng.choice(&letters)).collect();
        for rejoined in [rejoined::<ByPrefix>, rejoined::<ByChar>, rejoined::<ByRun>] {
            assert_eq!(rejoined(&text), text);
        }
    }
}
