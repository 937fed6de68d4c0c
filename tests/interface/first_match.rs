//! `matching = first`, and `ignore` on the enum.

#[test]
fn the_first_rule_wins_at_its_own_preferred_length() {
    let lex = grammar!([matching = first] #[regex("a|ab")] Short, #[regex("[a-z]+")] Word,);
    assert_eq!(lex("abc"), "Short(a) Word(bc)");
}

#[test]
fn a_priority_moves_a_rule_forward() {
    let lex =
        grammar!([matching = first] #[regex("[a-z]+")] Word, #[token("if", priority = 1)] If,);
    assert_eq!(lex("iffy"), "If(if) Word(fy)");
}

#[test]
fn a_context_adds_no_length_and_can_shorten_a_repeat() {
    let lex = grammar!([matching = first]
        #[regex(" +", not_followed_by = "[a-z]")] Blanks, #[regex(" ?[a-z]+")] Word,);
    assert_eq!(lex("a   b "), "Word(a) Blanks(  ) Word( b) Blanks( )");
}

#[test]
fn the_enum_can_ignore_case_for_every_rule() {
    let lex = grammar!([ignore(case), skip "z"] #[token("é")] Accent, #[regex("(?-i)x")] Exact,);
    assert_eq!(lex("ÉZxX"), "Accent(É) Exact(x) !Unexpected(X)");
    let lex = grammar!([ignore(ascii_case)] #[regex("k|é")] Letter,);
    assert_eq!(lex("KÉ"), "Letter(K) !Unexpected(É)");
}

#[test]
fn a_token_is_decided_once_its_context_has_matched() {
    use lexer_core::{stream::Feeder, Lexer};

    macro_rules! check {
        ($($backend:ident),*) => {$({
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(matching = first, backend = $backend)]
            enum Token {
                #[regex("[A-Z]+", followed_by = r"\s+")]
                Command,
                #[regex("[a-z]+", followed_by = r"\r\n|\s*\r")]
                Word,
            }
            for (text, token) in [("PING\r\n", Token::Command), ("ping\r", Token::Word)] {
                let mut feeder = Feeder::<Token>::new();
                feeder.push(text.as_bytes());
                assert_eq!(feeder.next_token().unwrap(), Some((Ok(token), 0..4)));
            }
        })*};
    }
    check!(direct, table, lazy);
}

#[test]
fn keywords_that_end_in_a_boundary_keep_their_meaning_when_hashed() {
    let lex = grammar!([matching = first, skip " "]
        #[regex(r"in\b")] In, #[regex(r"(?i)(int|select)\b")] Word, #[regex(r"\w+")] Name, #[regex(".")] Other,);
    assert_eq!(
        lex("in int iné in€ ſelect SELECT1"),
        "In(in) Word(int) Name(iné) In(in) Other(€) Word(ſelect) Name(SELECT1)"
    );
    let lex = grammar!([matching = first, skip " "]
        #[regex(r"in\b")] In, #[regex(r"(?-u:\w)+")] Name, #[regex(".")] Other,);
    assert_eq!(lex("iné in€ in "), "Name(in) Other(é) In(in) Other(€) In(in)");
}
