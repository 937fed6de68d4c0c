//! Rules that match no text, and several changes of mode.

use lexer_core::__private::MOST_EMPTIES;

#[test]
fn a_directive_may_end_with_the_input() {
    let lex = grammar!([modes(Code, Directive), skip("[a-z]", mode = *)]
        #[token("#", then = begin(Directive))] Hash,
        #[regex(r"\n|\z", mode = Directive, then = begin(Code))] End,);
    assert_eq!(lex("#a\n#b"), "Hash(#) End(\n) Hash(#) End()");
}

#[test]
fn without_a_change_of_mode_only_the_other_matches_count() {
    let lex = grammar!([] #[regex("a*")] Letters, #[regex(r"\b0?")] Zero,);
    assert_eq!(lex("0aa!"), "Zero(0) Letters(aa) !Unexpected(!)");
    let lex = grammar!([matching = first] #[regex("|a+")] Letters,);
    assert_eq!(lex("aa"), "Letters(aa)");
}

#[test]
fn an_empty_match_is_the_shortest_or_has_its_place_in_the_order() {
    macro_rules! under {
        ($matching:ident) => {
            grammar!([matching = $matching, modes(One, Two), skip("(?=a)", then = begin(Two))]
                #[regex("[ab]")] One, #[regex("[ab]", mode = Two)] Two,)
        };
    }
    assert_eq!(under!(longest)("ba"), "One(b) One(a)");
    assert_eq!(under!(first)("ba"), "One(b) Two(a)");
}

#[test]
fn a_byte_order_mark_brings_no_empty_match() {
    let lex = grammar!([modes(One, Two), skip("", then = begin(Two))]
        #[token("a")] One, #[token("a", mode = Two)] Two,);
    assert_eq!((lex("a"), lex("\u{FEFF}a")), ("One(a)".into(), "One(a)".into()));
}

#[test]
fn a_circle_is_an_error_over_one_character() {
    let lex = grammar!([modes(One, Two), skip("", then = begin(Two)), skip("", mode = Two, then = begin(One))]
        #[token("a", mode = *)] Letter,);
    assert_eq!(lex("aéa"), "Letter(a) !Unexpected(é) Letter(a)");
}

#[test]
fn a_stack_of_any_depth_unwinds() {
    let lex = grammar!([modes(Root, Inner), mode_depth = 1000, skip("", mode = Inner, then = pop)]
        #[token("(", mode = *, then = push(Inner))] Open, #[token(";")] Semi,);
    let depth = 3 * usize::from(MOST_EMPTIES);
    assert_eq!(lex(&("(".repeat(depth) + ";")), "Open(() ".repeat(depth) + "Semi(;)");
}

#[test]
fn several_changes_are_made_in_order_or_not_at_all() {
    let lex = grammar!([modes(Root, A, B), mode_depth = 3]
        #[token("<", mode = *, then(push(A), push(B)))] Both,
        #[token("(", mode = *, then = push)] Again,
        #[token("a", mode = A, then = pop)] A,
        #[token("b", mode = B, then = pop)] B,);
    assert_eq!(lex("<(bba"), "Both(<) Again(() B(b) B(b) A(a)");
    assert_eq!(lex("<<ba"), "Both(<) !TooDeep(<) B(b) A(a)");
}

#[test]
fn a_pop_with_no_mode_to_go_back_to_is_no_match() {
    macro_rules! under {
        ($recovery:ident, $($empty:tt)*) => {
            grammar!([modes(Only), recovery = $recovery, $($empty)*]
                #[token("(", then = push(Only))] Open, #[token("abc")] Word,)
        };
    }
    let by_prefix = "Open(() !Incomplete(ab) !Unexpected(?) Word(abc)";
    assert_eq!(under!(prefix, fallback(mode = Only, then = pop))("(ab?abc"), by_prefix);
    assert_eq!(under!(prefix, skip("", then = pop))("(ab?abc"), by_prefix);
    assert_eq!(
        under!(run, fallback(mode = Only, then = pop))("(ab?abc"),
        "Open(() !Incomplete(ab?) Word(abc)"
    );
}

#[test]
fn a_fallback_comes_after_every_rule_and_is_not_inherited() {
    let lex = grammar!([modes(Base, Heir: Base, Other), fallback(mode = Base, then = begin(Other)),
            skip("(?=a)", then = begin(Heir))]
        #[token("a", mode = Heir)] Heir, #[regex("[ab]", mode = Other)] Other,);
    assert_eq!(
        (lex("ab"), lex("ba")),
        ("Heir(a) !Unexpected(b)".into(), "Other(b) Other(a)".into())
    );
}

#[test]
fn an_empty_token_has_no_diagnostic_of_the_empty_error_before_it() {
    #[derive(lexer_core::Lexer, Debug, PartialEq)]
    #[lexer(modes(One, Two), skip("[ a]", mode = *))]
    enum Token {
        #[token("b", mode = *)]
        Letter,
        #[regex("(?=!)", then = begin(Two))]
        Empty,
        #[token("\n")]
        #[lexer(newline)]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    let mut lexer = Token::lexer("b\n  b\n !");
    assert_eq!(lexer.find(Result::is_err), Some(Err(lexer_core::LexError::Indentation)));
    assert_eq!((lexer.next(), lexer.diagnostic().is_some()), (Some(Ok(Token::Empty)), false));
}
