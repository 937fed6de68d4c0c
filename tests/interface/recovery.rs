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
fn an_error_covers_what_a_pattern_has_read_even_if_no_text_can_finish_it() {
    let lex = grammar!([] #[regex("0|[a-z]+(?=b)(?!b)0")] Zero);
    assert_eq!(lex("zz!0"), "!Incomplete(zz) !Unexpected(!) Zero(0)");
    let lex = grammar!([] #[regex("0|[a-z]+(?<=b)(?<=a)(?<!c)0")] Zero);
    assert_eq!(lex("zz!0"), "!Incomplete(zz) !Unexpected(!) Zero(0)");
    let lex = grammar!([] #[regex("0|ab[a&&b]")] Zero, #[token("a")] A);
    assert_eq!(lex("ab0"), "A(a) !Unexpected(b) Zero(0)");
    let lex = grammar!([] #[regex("0|ab[a&&b]")] Zero);
    assert_eq!(lex("ab0a"), "!Incomplete(ab) Zero(0) !Incomplete(a)");
}

#[test]
fn an_error_that_no_text_could_finish_blames_no_other_rule() {
    #[derive(Lexer)]
    enum Token {
        #[token("1")]
        One,
        #[regex("0|[a-z]+(?=b)(?!b)0")]
        Zero,
    }
    let mut lexer = Token::lexer("zz!");
    lexer.next();
    let diagnostic = lexer.diagnostic().unwrap();
    assert_eq!((diagnostic.span(), diagnostic.token()), (0..2, None));
    assert!(diagnostic.repair().is_none());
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

#[test]
fn a_scan_reads_up_to_a_class_that_is_empty() {
    let lex =
        grammar!([] #[regex(r"c[^\s\S]|d")] Never, #[regex("[a-d]+", preceded_by = "!")] Word,);
    assert_eq!(lex("c"), "!Incomplete(c)");
}
