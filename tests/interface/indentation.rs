//! Lines and blocks.

use lexer_core::stream::Feeder;
use lexer_core::{LexError, Lexer};

use crate::support::transcript;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(streamable, skip r"[ \t]+", skip r"\\\n", tab_width = 4)]
enum Token {
    #[regex("[a-z]+")]
    W,
    #[regex("#.*")]
    #[lexer(trivia)]
    Comment,
    #[regex("%.*", lexer_core::skip)]
    Dropped,
    #[token("(")]
    #[lexer(open)]
    L,
    #[token(")")]
    #[lexer(close)]
    R,
    #[regex(r"\r?\n")]
    #[lexer(newline)]
    N,
    #[lexer(indent)]
    In,
    #[lexer(dedent)]
    Out,
}

fn lex(text: &str) -> String {
    transcript(Token::lexer(text)).replace('\n', "/").replace('\r', "")
}

#[test]
fn lines_and_blocks_come_as_in_python() {
    for (text, tokens) in [
        ("", ""),
        ("\n  \n", ""),
        ("\u{FEFF} a", "In() W(a) N() Out()"),
        (
            "a\r\n b\r\n\r\n  c\r\nd\r\n",
            "W(a) N(/) In() W(b) N(/) In() W(c) N(/) Out() Out() W(d) N(/)",
        ),
        ("(a\n  b\n)\nc", "L(() W(a) W(b) R()) N(/) W(c) N()"),
        (")\n (", "R()) N(/) In() L(() N() Out()"),
        ("a \\\n   b\nc", "W(a) W(b) N(/) W(c) N()"),
        ("a #1\n    #2\n  %3\nb", "W(a) Comment(#1) N(/) Comment(#2) W(b) N()"),
        ("  \ta\n    b", "In() W(a) N(/) W(b) N() Out()"),
        ("a\n ?", "W(a) N(/) In() !Unexpected(?) N() Out()"),
    ] {
        assert_eq!(lex(text), tokens, "{text:?}");
    }
}

#[test]
fn a_level_that_matches_no_outer_one_is_one_error() {
    let text = "a\n   b\n      c\n d\n e\nf";
    assert!(
        lex(text).ends_with("W(c) N(/) Out() !Indentation() W(d) N(/) W(e) N(/) Out() W(f) N()")
    );
    let mut lexer = Token::lexer(text);
    lexer.find(Result::is_err);
    let message = "the indentation before byte 16 matches no outer level";
    assert_eq!((lexer.span(), lexer.diagnostic().unwrap().to_string()), (16..16, message.into()));
}

#[test]
fn too_many_levels_are_errors_and_the_rest_still_pair_up() {
    let text: String = (0..=130).map(|width| " ".repeat(200 * width) + "a\n").collect();
    let count = |wanted| Token::lexer(&text).filter(|item| *item == wanted).count();
    assert_eq!([Ok(Token::In), Ok(Token::Out), Err(LexError::TooDeep)].map(count), [128, 128, 2]);

    let mut lexer = Token::lexer(&text);
    lexer.nth(300);
    let resumed = Lexer::<Token>::resume(&text, lexer.span().end, &lexer.save_state());
    assert!(resumed.eq(lexer));
}

#[test]
fn a_stream_gives_a_newline_before_the_next_line_has_come() {
    let mut feeder = Feeder::<Token>::new();
    feeder.push(b"a\n");
    feeder.next_token().unwrap();
    assert_eq!(feeder.next_token().unwrap(), Some((Ok(Token::N), 1..2)));
}

/// A grammar of names in blocks.
macro_rules! blocks {
    ([$($options:tt)*] $($variants:tt)*) => {
        grammar!([skip r"[ \t]+", $($options)*]
            #[regex("[a-z]")] N, #[regex("[\n\u{2028}]")] #[lexer(newline)] End,
            #[lexer(indent)] In, #[lexer(dedent)] Out, $($variants)*)
    };
}

#[test]
fn any_match_of_the_newline_rule_starts_a_line() {
    assert_eq!(blocks!([])("a\u{2028} b"), "N(a) End(\u{2028}) In() N(b) End() Out()");
}

#[test]
fn a_skip_rules_error_is_a_lines_content() {
    let lex = blocks!([skip("#", |_| Err::<(), _>(lexer_core::LexError::Rejected))]);
    assert_eq!(lex("#\na"), "!Rejected(#) End(\n) N(a) End()");
}

#[test]
fn trivia_that_turns_into_content_is_indented() {
    let lex = blocks!([] #[token("#", |_| Self::N)] #[lexer(trivia)] #[allow(dead_code)] Note,);
    assert_eq!(lex("a\n #"), "N(a) End(\n) In() N(#) End() Out()");
}

#[test]
fn the_blanks_before_a_joining_skip_count() {
    let lex = blocks!([skip(r"\\\n", joins_lines = true)]);
    assert_eq!(lex("a\n b\n \\\nc\n"), "N(a) End(\n) In() N(b) End(\n) N(c) End(\n) Out()");
}

#[test]
fn strict_tabs_refuse_an_order_that_depends_on_their_width() {
    let lex = blocks!([tabs = strict]);
    assert!(lex("a\n\tb\n        c").contains("End(\n) !MixedTabs() N(c)"));
    assert!(!lex("a\n\tb\n\t  c\n\td").contains('!'));
}

#[test]
fn after_sees_a_line_end_that_comes_as_the_otherwise_variant() {
    let lex = grammar!([]
        #[token("a")] Name,
        #[token("#", after(Nl))] AfterNl, #[token("#", after(Name))] AfterName,
        #[token("(")] #[lexer(open)] L,
        #[token("\n")] #[token("\r", |_| ())] #[lexer(newline, otherwise = Nl)] N, Nl,
    );
    assert_eq!(lex("a\n\n#"), "Name(a) N(\n) Nl(\n) AfterNl(#) N()");
    assert_eq!(lex("(a\n#"), "L(() Name(a) Nl(\n) AfterNl(#) N()");
    assert_eq!(lex("(a\r#"), "L(() Name(a) Nl(\r) AfterNl(#) N()");
}

#[test]
fn the_tokens_that_the_lexer_makes_can_own_their_text() {
    use std::borrow::Cow;

    #[derive(Lexer, Debug, PartialEq)]
    enum Owned<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[token("\n")]
        #[lexer(newline, otherwise = Nl)]
        Newline(String),
        Nl(Box<str>),
        #[lexer(unmatched)]
        Rest(Cow<'s, str>),
        #[lexer(end)]
        End(std::rc::Rc<str>),
    }
    use Owned::*;
    let tokens: Vec<_> = Owned::lexer("a\n\n?").flatten().collect();
    let [line, last] = ["\n", ""].map(|text| Newline(text.into()));
    assert_eq!(tokens, [Word("a"), line, Nl("\n".into()), Rest("?".into()), last, End("".into())]);
}

#[test]
fn a_line_end_or_trivia_with_max_len_is_no_content() {
    let lex = grammar!([skip " +"]
        #[token("a")] A,
        #[regex("#+", max_len = 4)] #[lexer(trivia)] Note,
        #[regex("\n", max_len = 4)] #[lexer(newline)] End,
        #[lexer(indent)] In, #[lexer(dedent)] Out,);
    assert_eq!(lex("a\n  \n #\na\n"), "A(a) End(\n) Note(#) A(a) End(\n)");
}
