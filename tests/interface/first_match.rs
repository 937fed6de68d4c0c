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
