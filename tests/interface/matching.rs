//! Which rule wins.

#[test]
fn a_failed_longer_match_rolls_back() {
    let lex = grammar!([] #[token("a")] A, #[regex("a+b")] Ab);
    assert_eq!(lex("aa"), "A(a) A(a)");
    assert_eq!(lex("aab"), "Ab(aab)");

    let lex = grammar!([skip " +"] #[token("not")] Not, #[regex("not +in")] NotIn);
    assert_eq!(lex("not not"), "Not(not) Not(not)");

    let lex = grammar!([] #[regex("[0-9]+(_[0-9]+)*")] Int);
    assert_eq!(lex("123_"), "Int(123) !Unexpected(_)");

    let lex = grammar!([] #[token("-")] Minus, #[regex("[0-9]+")] Int, #[regex(r"-?[0-9]+\.[0-9]+")] Real);
    assert_eq!(lex("-1"), "Minus(-) Int(1)");
}

#[test]
fn an_error_covers_a_whole_character() {
    assert_eq!(grammar!([] #[token("a")] A)("🦀a"), "!Unexpected(🦀) A(a)");
}

#[test]
fn ties_go_to_priority_then_kind_then_order() {
    let lex = grammar!([skip " "] #[regex("[a-z]+")] Name, #[regex("[a-f][a-f]")] Hex);
    assert_eq!(lex("ab abc"), "Hex(ab) Name(abc)");

    let lex = grammar!([skip " "] #[regex("[a-f]+")] Hex, #[regex("[a-h]+x?", priority = 1)] Name);
    assert_eq!(lex("ab ag"), "Hex(ab) Name(ag)");

    let lex = grammar!([] #[regex("[a-c]")] First, #[regex("[a-d]")] Second, #[token("a")] Token);
    assert_eq!(lex("abd"), "Token(a) First(b) Second(d)");

    let lex =
        grammar!([priority = order, skip " "] #[regex("[a-f]+")] Hex, #[regex("[a-z][a-z]")] Pair);
    assert_eq!(lex("ab az"), "Hex(ab) Pair(az)");
}

#[test]
fn ignoring_case_follows_unicode_unless_told_not_to() {
    let lex = grammar!([skip " "]
        #[regex("[a-zA-Z]+")] Name,
        #[token("ask", ignore(case))] Ask,
        #[token("sky", ignore(ascii_case))] Sky,
        #[token("élan", ignore(case))] Elan,
    );
    assert_eq!(lex("ASK aſ\u{212A} asks ÉLAN"), "Ask(ASK) Ask(aſ\u{212A}) Name(asks) Elan(ÉLAN)");
    assert_eq!(lex("SkY ſky"), "Sky(SkY) !Unexpected(ſ) Name(ky)");
}

#[test]
fn a_subpattern_is_one_group_or_a_part_of_a_class() {
    let lex = grammar!([subpattern sign = r"\+|-", subpattern digit = "[0-9]", subpattern int = "(?&digit)+"]
        #[regex("(?&sign)(?&int)")] Signed,
        #[regex("#[a-f(?&digit)]+")] Colour,
    );
    assert_eq!(lex("+12#a0-3"), "Signed(+12) Colour(#a0) Signed(-3)");
}

#[test]
fn a_lazy_repeat_stops_where_the_regex_crate_stops() {
    let lex =
        grammar!([] #[regex(r"(?s)/\*.*?\*/")] Comment, #[token("b")] B, #[regex("x{2,4}?.")] X);
    assert_eq!(lex("/*a*/b/*c*/xxxxxx"), "Comment(/*a*/) B(b) Comment(/*c*/) X(xxx) X(xxx)");
}

#[test]
fn a_match_over_max_len_is_one_error() {
    let lex = grammar!([skip " "] #[regex(r"\w+", max_len = 3)] Name);
    assert_eq!(lex("ééé abcd a"), "Name(ééé) !TooLong(abcd) Name(a)");
}

#[test]
fn lexing_goes_on_after_skips_that_only_the_interpreter_finds() {
    let lex = grammar!([skip " +"] #[regex("[0-9]+")] Int);
    assert_eq!(lex("\u{FEFF}  12 3?  4 "), "Int(12) Int(3) !Unexpected(?) Int(4)");
    assert_eq!(lex("\u{FEFF}? 1"), "!Unexpected(?) Int(1)");
    assert_eq!(lex("\u{FEFF}  "), "");
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start_and_if_nothing_matches_it() {
    assert_eq!(grammar!([] #[token("a")] A)("\u{FEFF}a\u{FEFF}"), "A(a) !Unexpected(\u{FEFF})");
    assert_eq!(grammar!([] #[token("\u{FEFF}")] Mark)("\u{FEFF}"), "Mark(\u{FEFF})");
}

#[test]
fn a_variant_that_is_configured_out_has_no_rule() {
    let lex =
        grammar!([] #[cfg(any())] #[token("a")] Gone, #[cfg_attr(all(), regex("[a-z]"))] Letter);
    assert_eq!(lex("a"), "Letter(a)");
}

#[test]
fn a_lexer_of_bytes_mixes_bytes_and_characters() {
    #[derive(lexer_core::Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token<'s> {
        #[token(b"\xFF\x00")]
        Magic,
        #[regex(r"\p{Greek}+")]
        Greek(&'s [u8]),
    }
    let tokens: Vec<_> = Token::lexer(b"\xCE\xB1\xFF\x00\x80").map(Result::ok).collect();
    assert_eq!(tokens, [Some(Token::Greek("α".as_bytes())), Some(Token::Magic), None]);
}

/// regex-syntax 0.8.0 gets this class wrong, so `scripts/test/lowest-versions` needs this test.
#[test]
fn a_negated_class_of_neighbours_leaves_each_out() {
    let lex = grammar!([skip "\n"] #[regex(r"[^ \t\r\n\v\f]+")] Word,);
    assert_eq!(lex("a\nb"), "Word(a) Word(b)");
}

#[test]
fn patterns_that_older_versions_of_regex_syntax_misread() {
    let lex = grammar!([] #[regex(r"\p{gc!=Ll}")] Other, #[regex(r"\p{Ll}")] Lower);
    assert_eq!(lex("aA"), "Lower(a) Other(A)");
    let lex = grammar!([] #[regex("a*?b|a*?a")] First);
    assert_eq!(lex("aab"), "First(aab)");
}

#[test]
fn only_its_own_prefix_joins_a_word() {
    let lex = grammar!([] #[regex(" ?[a-z]+")] Word, #[regex("[ -/]")] Sign);
    assert_eq!(lex("ab cd!ef  g"), "Word(ab) Word( cd) Sign(!) Word(ef) Sign( ) Word( g)");
}
