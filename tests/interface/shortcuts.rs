//! Texts at the edges of the fast path's shortcuts, which few random grammars reach.

use lexer_core::Lexer;

#[test]
fn a_counted_repeat_takes_just_its_count() {
    let lex = grammar!([] #[regex("[0-9a-f]{20}")] Hash, #[regex("[0-9a-z]+")] Word, #[regex(" +")] Blank,);
    for length in 1..40 {
        let (text, blanks) = ("a".repeat(length), " ".repeat(40));
        let kind = if length == 20 { "Hash" } else { "Word" };
        assert_eq!(lex(&(text.clone() + &blanks)), format!("{kind}({text}) Blank({blanks})"));
    }
}

#[test]
fn a_count_beyond_the_horizon_is_exact() {
    let lex = grammar!([skip " +"] #[regex("[a-zé]{1,450}")] Name, #[regex(" {70,450}=")] Far, #[token("=")] Near,);
    for length in [1, 31, 32, 33, 63, 64, 65, 69, 70, 449, 450] {
        for name in ["a", "é"].map(|letter| letter.repeat(length)) {
            assert_eq!(lex(&format!("{name}=")), format!("Name({name}) Near(=)"));
        }
        let blanks = " ".repeat(length);
        let expected = if length < 70 { "Near(=)".into() } else { format!("Far({blanks}=)") };
        assert_eq!(lex(&format!("{blanks}=")), expected);
    }
    assert_eq!(lex(&"a".repeat(451)), format!("Name({}) Name(a)", "a".repeat(450)));
}

#[test]
fn counts_that_differ_within_the_horizon_stay_apart() {
    let lex = grammar!([] #[regex("a{60,450}b")] Long, #[regex("a+")] Run, #[token("b")] End,);
    for run in (55..65).map(|length| "a".repeat(length)) {
        let expected =
            if run.len() < 60 { format!("Run({run}) End(b)") } else { format!("Long({run}b)") };
        assert_eq!(lex(&format!("{run}b")), expected);
    }
}

#[test]
fn blanks_that_reach_the_horizon_may_start_a_token() {
    let lex = grammar!([skip " +"] #[regex(" {100,450}=")] Far, #[token("=")] Near,);
    assert_eq!(lex(&(" ".repeat(99) + "=")), "Near(=)");
    assert_eq!(lex(&(" ".repeat(120) + "=")), format!("Far({}=)", " ".repeat(120)));
}

#[test]
fn a_scan_beyond_the_direct_coded_states_rolls_back() {
    let lex = grammar!([skip " "] #[regex("[ab]*a[ab]{9}x")] Long, #[regex("[ab]")] Letter,);
    for number in (1 << 11..1 << 12).step_by(37) {
        let word = format!("{number:b}").replace('1', "a").replace('0', "b");
        let letters = Vec::from_iter(word.chars().map(|letter| format!("Letter({letter})")));
        assert_eq!(lex(&format!("{word} ")), letters.join(" "));
    }
}

#[test]
fn each_left_context_has_its_own_second_last_byte() {
    let lex =
        grammar!([skip "[a-d]"] #[token("0", preceded_by = "ab|cd")] After, #[token("0")] Alone,);
    assert_eq!(lex("ab0cd0ad0cb0"), "After(0) After(0) Alone(0) Alone(0)");
}

#[test]
fn every_byte_of_a_keyword_counts() {
    let lex = grammar!([] #[regex("[a-z]+")] Name, #[token("synchronized")] Long, #[token("incomprehensibilities")] Longer,);
    for (keyword, kind) in [("synchronized", "Long"), ("incomprehensibilities", "Longer")] {
        assert_eq!(lex(keyword), format!("{kind}({keyword})"));
        for (at, letter) in
            (0..keyword.len()).flat_map(|at| ["q", "w", "x"].map(|letter| (at, letter)))
        {
            let name = [&keyword[..at], letter, &keyword[at + 1..]].concat();
            assert_eq!(lex(&name), format!("Name({name})"));
        }
    }
}

#[test]
fn a_keywords_padding_is_no_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip " ")]
    enum Token {
        #[regex(b"[a-z\xFF]+")]
        Name,
        #[token("if")]
        If,
    }
    assert_eq!(Vec::from_iter(Token::lexer(b"if\xFF if ").flatten()), [Token::Name, Token::If]);
}

#[test]
fn a_table_too_full_for_a_plain_hash_finds_each_keyword() {
    // Endings of several lengths keep the keys from lying so evenly that they need no displacement.
    let lex = grammar!([] #[regex("[a-z]+")] Name, #[regex("[a-e][a-e](|x|ing|ness|ed|wards|ly|ship)")] Keyword,);
    for start in 0..6 * 6 {
        for ending in ["", "x", "ing", "ness", "ed", "wards", "ly", "ship"] {
            let word =
                String::from_iter([start / 6, start % 6].map(|letter| char::from(b'a' + letter)))
                    + ending;
            let kind = if word.contains('f') { "Name" } else { "Keyword" };
            assert_eq!(lex(&word), format!("{kind}({word})"));
        }
    }
}

#[test]
fn the_end_of_the_input_is_no_byte_to_a_sign_or_a_word() {
    let lex = grammar!([] #[regex(r";\z")] Last, #[token(";")] Semi,);
    assert_eq!(lex(";;"), "Semi(;) Last(;)");
    let lex = grammar!([] #[regex("(?s);(?=.)")] Inner, #[token("!")] Bang,);
    assert_eq!(lex(";!;"), "Inner(;) Bang(!) !Incomplete(;)");
    let lex = grammar!([skip " "] #[regex(r"[a-z]+\z")] Last, #[regex("[a-z]+")] Word,);
    assert_eq!(lex("ab cd"), "Word(ab) Last(cd)");
    let lex = grammar!([skip " +"] #[regex(r" +\z", priority = 9)] Trailing, #[token("a")] Letter,);
    assert_eq!(lex(" a  a "), "Letter(a) Letter(a) Trailing( )");
}

#[test]
fn groups_go_back_to_a_choice_that_is_not_the_next() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?:(x)|.ac)(a|b+|.c)?")]
        Pair(Option<&'s str>, Option<&'s str>),
    }
    assert_eq!(Token::lexer("xac").next(), Some(Ok(Token::Pair(Some("x"), Some("ac")))));
}
