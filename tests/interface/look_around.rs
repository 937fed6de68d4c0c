//! Look-around inside patterns, subpatterns, contexts and delimiters.

use lexer_core::Lexer;

#[test]
fn a_look_ahead_stops_a_repeat() {
    let lex = grammar!([]
        #[regex(r#"([^"\\$]|\\.|\$(?![a-z_{]))+"#)] Text,
        #[regex(r"\$[a-z_]+")] Variable,);
    assert_eq!(lex(r"a$ \$b$c$"), r"Text(a$ \$b) Variable($c) Text($)");
}

#[test]
fn an_operator_stops_before_a_comment() {
    let lex =
        grammar!([skip "--.*", subpattern sign = r"(?!--)[-+<]"] #[regex("(?&sign)+")] Operator,);
    assert_eq!(lex("<-+--x"), "Operator(<-+)");
}

#[test]
fn a_look_behind_sees_earlier_tokens_and_its_own() {
    let lex = grammar!([]
        #[regex("(?<=,)[a-z]")] Listed,
        #[regex("[a-z]+(?<!x)")] Word,
        #[regex("[,x]", priority = 0)] Other,);
    assert_eq!(lex("abx,c"), "Word(ab) Other(x) Other(,) Listed(c)");
}

#[test]
fn it_adds_no_length_and_no_priority_but_wins_a_tie() {
    let lex =
        grammar!([] #[regex("[ab]")] Plain, #[regex("a(?=bbb)")] Looking, #[regex("abbbb")] Long,);
    assert_eq!(lex("abbb"), "Looking(a) Plain(b) Plain(b) Plain(b)");
    assert_eq!(lex("abbbb"), "Long(abbbb)");
}

#[test]
fn flags_reach_inside() {
    let lex =
        grammar!([] #[regex("a(?=b)", ignore(case))] Before, #[regex(".", priority = 0)] Other,);
    assert_eq!(lex("ABAc"), "Before(A) Other(B) Other(A) Other(c)");
}

#[test]
fn a_delimiter_and_a_context_may_look_around() {
    let lex = grammar!([]
        #[regex(until = r#"(?<!\\)""#)] Text,
        #[token("\"", not_followed_by = "!(?!=)")] Quote,);
    assert_eq!(lex(r#"a\"b"!="#), r#"Text(a\"b) Quote(") Text(!=)"#);
}

#[test]
fn under_first_match_a_trailing_look_ahead_may_be_unbounded() {
    let lex = grammar!([matching = first, skip " +"]
        #[regex(r"[a-z]+(?= *\()")] Call, #[regex("[a-z]+")] Name, #[token("(")] Open,);
    assert_eq!(lex("f   (x "), "Call(f) Open(() Name(x)");
}

#[test]
fn a_group_in_it_is_no_field() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?=(a|b))([a-z]+)(?<!(z))=([0-9])")]
        Pair(&'s str, u8),
    }
    assert_eq!(Token::lexer("ab=1").next(), Some(Ok(Token::Pair("ab", 1))));
}

#[test]
fn a_delimiter_may_be_unbounded() {
    let lex = grammar!([]
        #[regex(until = r"\{%-?\s*endraw\s*-?%\}")] Text,
        #[regex(r"\{%-?\s*endraw\s*-?%\}")] End,);
    let blanks = " ".repeat(100);
    let (near_miss, end) = (format!("a{{%{blanks}end"), format!("{{%-{blanks}endraw %}}"));
    assert_eq!(lex(&format!("{near_miss}{end}b")), format!("Text({near_miss}) End({end}) Text(b)"));
}

#[test]
fn many_left_contexts_share_a_mode() {
    macro_rules! after_keywords {
        ($($name:ident $context:literal)*) => {
            grammar!([skip " "] #[regex("[a-z]+")] Word, $(#[regex("[a-z]+", preceded_by = $context)] $name,)*)
        };
    }
    let lex = after_keywords!(A "class " B "def " C "fn " D "let " E "var " F "use " G "mod " H "type "
        I "enum " J "struct " K "trait " L "impl " M "goto " N "typedef " O "new " P "renew ");
    assert_eq!(
        lex("typedef x impl y renew z"),
        "Word(typedef) B(x) Word(impl) L(y) Word(renew) O(z)"
    );
}

#[test]
fn contexts_of_different_lengths_match_together() {
    let lex = grammar!([skip " "] #[regex("[a-z]+")] Word, #[regex("[0-9]+")] Digits,
        #[regex("[0-9]+", preceded_by = "new ")] Short,
        #[regex("[0-9]+%", preceded_by = "renew ")] Long,
        #[regex("[0-9]+", preceded_by = "old ")] Other,);
    assert_eq!(lex("renew 1 renew 2%"), "Word(renew) Short(1) Word(renew) Long(2%)");
}

#[test]
fn a_look_ahead_may_have_any_length() {
    let lex = grammar!([skip "[ =]"]
        #[regex("(?=[^;]*=)[a-z]", priority = 9)] Target, #[regex("[a-z]")] Name,
        #[token(";", not_followed_by = " *[a-z]")] Last, #[token(";")] Semi,);
    let blanks = " ".repeat(200);
    assert_eq!(
        lex(&format!("a{blanks}=b;{blanks}c;{blanks}")),
        "Target(a) Name(b) Semi(;) Name(c) Last(;)"
    );
}

#[test]
fn look_behinds_side_by_side_keep_their_meaning() {
    let lex = grammar!([skip "[a-c]"] #[regex("(?:(?<=a)|(?<=bc))0")] After,
        #[regex("(?<!a)(?<!bc)(?<=[a-c])0")] Other, #[token("0", priority = 0)] Alone,);
    assert_eq!(lex("a0bc0cc00"), "After(0) After(0) Other(0) Alone(0)");
}
