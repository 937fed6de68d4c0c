//! Anchors, word boundaries and look-ahead.

#[test]
fn a_context_counts_toward_the_match_and_is_given_back() {
    let lex = grammar!([]
        #[regex("[a-z]+", followed_by = r"\(")] Call,
        #[regex("[a-z]+")] Name,
        #[regex("[()]")] Paren,
    );
    assert_eq!(lex("f(x)"), "Call(f) Paren(() Name(x) Paren())");
}

#[test]
fn of_several_splits_the_longest_head_wins() {
    let lex = grammar!([] #[regex("zx*", followed_by = "xy*")] Head, #[regex("[xy]")] Letter);
    assert_eq!(lex("zxxxy"), "Head(zxx) Letter(x) Letter(y)");
}

#[test]
fn a_negative_context_adds_no_length() {
    let lex = grammar!([]
        #[regex(r"[0-9]+\.", not_followed_by = r"\.")] Real,
        #[regex("[0-9]+")] Int,
        #[token("..")] Range,
    );
    assert_eq!(lex("1..2."), "Int(1) Range(..) Real(2.)");
}

#[test]
fn what_is_left_of_a_run_may_match_another_rule() {
    let lex = grammar!([skip " "]
        #[regex("[a-zA-Z]+", not_followed_by = "[0-9]")] Name,
        #[regex("[A-Z]!*", priority = 9)] Letter,
        #[regex("[0-9]")] Digit,
    );
    assert_eq!(lex("Ab1 "), "Letter(A) !Incomplete(b) Digit(1)");
    assert_eq!(lex("Abc1 "), "Name(Ab) !Incomplete(c) Digit(1)");
}

#[test]
fn a_run_gives_back_its_last_character() {
    let lex = grammar!([]
        #[regex("[a-z]+")] Name,
        #[regex("[+±]+", not_followed_by = "[a-z]")] Signs,
        #[regex("-[-=]+", not_followed_by = "[a-z]")] Arrow,
        #[regex("[-+±=]", priority = 0)] Sign,
    );
    assert_eq!(lex("+++a+b++"), "Signs(++) Sign(+) Name(a) Sign(+) Name(b) Signs(++)");
    assert_eq!(lex("++±a++-"), "Signs(++) Sign(±) Name(a) Signs(++) Sign(-)");
    assert_eq!(lex("--a-==a"), "Sign(-) Sign(-) Name(a) Arrow(-=) Sign(=) Name(a)");
}

#[test]
fn word_boundaries_see_the_next_character() {
    let lex = grammar!([skip " "] #[regex(r"if\b")] If, #[regex(r"(?-u:\B)-")] Dash, #[regex(r"[\w-]")] Char);
    assert_eq!(lex("iffy"), "Char(i) Char(f) Char(f) Char(y)");
    assert_eq!(lex("if ifé if- -"), "If(if) Char(i) Char(f) Char(é) If(if) Char(-) Dash(-)");
}

#[test]
fn anchors_see_the_whole_source() {
    let lex = grammar!([skip "[\r\n]"]
        #[regex(r"\Aa")] First,
        #[regex(r"a\z")] Last,
        #[regex("(?m)^a")] LineStart,
        #[regex("(?mR)a$")] LineEnd,
        #[token("a")] A,
    );
    let expected = "First(a) A(a) LineEnd(a) LineStart(a) LineEnd(a) LineStart(a) Last(a)";
    assert_eq!(lex("aaa\r\naa\naa"), expected);
}
