//! What comes before a token.

#[test]
fn after_looks_at_the_previous_token_that_was_not_skipped() {
    let lex = grammar!([skip " "]
        #[regex("[a-z]")] Name,
        #[token("-")] Negate,
        #[token("-", after(Name))] Minus,
        #[regex("[0-9]", not_after(Name, Minus))] Digit,
    );
    assert_eq!(lex("- a - -1"), "Negate(-) Name(a) Minus(-) Negate(-) Digit(1)");
    assert_eq!(lex("1a?-a1"), "Digit(1) Name(a) !Unexpected(?) Negate(-) Name(a) !Unexpected(1)");
}

#[test]
fn an_end_variant_can_depend_on_the_last_token() {
    let lex = grammar!([] #[token("a")] A, #[token("b")] B, #[lexer(end, after(A))] End);
    assert_eq!([lex("a"), lex("ab"), lex("")], ["A(a) End()", "A(a) B(b)", ""]);
}

#[test]
fn preceded_by_looks_at_the_text_whether_skipped_or_not() {
    let lex = grammar!([skip "[ é,]"]
        #[regex("[a-z]")] Plain,
        #[regex("[a-z]", preceded_by = r"é,|\A")] Marked,
        #[regex("[0-9]", not_preceded_by = " {2}")] Digit,
    );
    assert_eq!(lex("a,bé,c 1  2"), "Marked(a) Plain(b) Marked(c) Digit(1) !Unexpected(2)");
}

#[test]
fn a_mode_has_its_parents_rules_and_its_own_win_ties() {
    let lex = grammar!([modes(Outer, Last: Inner, Inner: Outer), skip(" ", mode = *)]
        #[token("if")] If,
        #[token("x")] X,
        #[regex("[a-z]+")] Name,
        #[regex("[a-z]+", mode = Inner)] Local,
        #[token("1", then = begin(Inner))] One,
        #[token("2", mode(Outer, Last), then = begin(Last))] Two,
    );
    assert_eq!(lex("x y 1 x y if"), "X(x) Name(y) One(1) Local(x) Local(y) If(if)");
    assert_eq!(lex("2 y 2"), "Two(2) Local(y) Two(2)");
}

#[test]
fn the_start_lies_after_a_skipped_mark() {
    let lex = grammar!([] #[regex("(?m)^#[a-z]+")] Directive, #[regex(r"\A![a-z]+")] First,
        #[regex("[a-z]+", not_preceded_by = "(?s).")] Alone,);
    for (text, token) in [("#if", "Directive(#if)"), ("!a", "First(!a)"), ("a", "Alone(a)")] {
        assert_eq!([lex(text), lex(&format!("\u{FEFF}{text}"))], [token; 2]);
    }
}

#[test]
fn a_sign_between_words_depends_on_the_token_before() {
    let lex = grammar!([skip " "]
        #[regex("[a-z]+")] Name,
        #[token("-", after(Name))] Minus,
        #[token("-", not_after(Name))] Negate,
    );
    assert_eq!(lex("- a - - b"), "Negate(-) Name(a) Minus(-) Negate(-) Name(b)");
}
