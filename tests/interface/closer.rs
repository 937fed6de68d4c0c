//! `closer` and `reject`.

use lexer_core::stream::Feeder;
use lexer_core::{LexError, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(streamable, skip " +")]
enum Raw<'s> {
    #[regex(r#"r(?<hashes>#*)""#, closer = r#""\k<hashes>"#, capture = body)]
    #[lexer(name = "a string")]
    Body(&'s str),
    #[regex(r"\$(?<tag>\w*)\$", closer = r"\$\k<tag>\$")]
    Whole(&'s str),
    #[regex(r"(?m)^(?<fence>`{3,})(?<info>.*)\n", closer = r"(?m)^ {0,3}\k<fence>`* *$")]
    Fenced { info: &'s str, body: &'s str },
    #[regex(r"<<(?<tag>[A-Z]+)\n", |lex| (lex.group("tag"), lex.group("body")), closer = r"(?m)^\s*\k<tag>$")]
    Here((Option<&'s str>, Option<&'s str>)),
}

fn first(text: &str) -> (Result<Raw<'_>, LexError>, usize) {
    let (item, span) = Raw::lexer(text).spanned().next().unwrap();
    (item, span.end)
}

#[test]
fn fields_get_the_token_its_body_or_the_openers_groups() {
    assert_eq!(first("r##\"a\"#b\"### "), (Ok(Raw::Body("a\"#b")), 11));
    assert_eq!(first(r#"r"" x"#), (Ok(Raw::Body("")), 3));
    assert_eq!(first("$a$ $$ $a$$"), (Ok(Raw::Whole("$a$ $$ $a$")), 10));
    let fenced = Raw::Fenced { info: "rs", body: "```\n```` x\n" };
    assert_eq!(first("````rs\n```\n```` x\n  ````` \n"), (Ok(fenced), 26));
    assert_eq!(first("<<E\nEE\n\t E\n"), (Ok(Raw::Here((Some("E"), Some("EE\n")))), 10));
}

#[test]
fn a_long_captured_text_is_found_too() {
    let text = format!("${0}$ ${0} ${0}$", "ab".repeat(200));
    assert_eq!(first(&text), (Ok(Raw::Whole(&text)), text.len()));
}

#[test]
fn a_missing_closer_is_one_error_that_names_it() {
    for (text, missing) in [(" r##\"a\"# b", "\"##"), (" $x$ $", "$x$"), ("````\n```", "````")] {
        let mut lexer = Raw::lexer(text);
        assert_eq!(lexer.next(), Some(Err(LexError::Incomplete)));
        assert_eq!(lexer.slice(), text.trim_start());
        assert_eq!(lexer.diagnostic().unwrap().closer(), Some((text.len(), missing)));
        assert_eq!(lexer.next(), None);
    }
    let mut lexer = Raw::lexer("r#\"a");
    lexer.next();
    assert_eq!(
        lexer.diagnostic().unwrap().to_string(),
        "unterminated string `r#\"a` that begins at byte 0: the input ends; end it with `\"#`"
    );
}

#[test]
fn an_opener_beats_a_longer_match_unless_order_alone_counts() {
    let lex = grammar!([skip "\n"]
        #[regex("--.*")] Short, #[regex(r"--\[(?<level>=*)\[", closer = r"\]\k<level>\]")] Long,);
    assert_eq!(lex("--[=[ a\n]] ]=]--[ b"), "Long(--[=[ a\n]] ]=]) Short(--[ b)");
    let lex = grammar!([matching = first] #[regex("--")] Dashes, #[token("-", closer = ";")] Long,);
    assert_eq!(lex("--;"), "Dashes(--) !Unexpected(;)");
}

#[test]
fn a_closer_has_the_length_that_a_regex_gives_it() {
    let lex = grammar!([] #[token("<", closer = "a|ab|b+")] Token, #[token("b")] B,);
    assert_eq!(lex("<xab<xbb"), "Token(<xa) B(b) Token(<xbb)");
}

#[test]
fn nothing_is_allocated() {
    let text = "r#\"a\"# $t$b$t$ <<E\nx\nE";
    let heap = allocation_counter::measure(|| assert_eq!(Raw::lexer(text).flatten().count(), 3));
    assert_eq!(heap.count_total, 0);
}

#[test]
fn a_feeder_reads_each_byte_a_bounded_number_of_times() {
    let reads = |length: usize| {
        let (tag, before) = ("A".repeat(length / 10), lexer_core::__private::bytes_read());
        let text = format!("<<{tag}\n{}\n{tag}\n", "A".repeat(length));
        let (mut feeder, mut count) = (Feeder::<Raw>::new(), 0);
        for byte in text.bytes() {
            feeder.push(&[byte]);
            while let Some((item, _)) = feeder.next_token().unwrap() {
                count += usize::from(item.is_ok());
            }
        }
        assert_eq!(count, 1);
        lexer_core::__private::bytes_read() - before
    };
    assert!(reads(10_000) < 15 * reads(1_000));
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip " ", skip r"/\*[a-z ]*\*/")]
#[lexer(reject(r"/\*[a-z ]*", message = "this comment is never closed"))]
#[lexer(reject("\n", mode = Text, then = pop), reject("[0-9]+", |_| LexError::Unexpected))]
enum Checked {
    #[regex("[/*]")]
    Sign,
    #[token("\"", then = push(Text))]
    Quote,
    #[regex("[0-9]+x")]
    Number,
}

#[test]
fn an_error_rule_competes_and_carries_its_message() {
    let mut lexer = Checked::lexer("/* a */ / /* b");
    assert_eq!(
        [lexer.next(), lexer.next()],
        [Some(Ok(Checked::Sign)), Some(Err(LexError::Rejected))]
    );
    let sentence = lexer.diagnostic().unwrap().to_string();
    assert_eq!(sentence, "this comment is never closed: `/* b` at byte 10");
}

#[test]
fn an_error_rule_changes_the_mode_and_its_callback_gives_the_value() {
    let transcript = crate::support::transcript(Checked::lexer("\"\n1x 2"));
    assert_eq!(transcript, "Quote(\") !Rejected(\n) Number(1x) !Unexpected(2)");
}

#[test]
fn a_fence_may_end_with_the_input() {
    #[derive(lexer_core::Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("(?<fence>`{3,})\n", closer = r"(?m)^\k<fence>$|\z", capture = body)]
        Code(&'s str),
    }
    let lex = |text| Vec::from_iter(Token::lexer(text).spanned());
    assert_eq!(lex("```\na\n```"), [(Ok(Token::Code("a\n")), 0..9)]);
    assert_eq!(lex("````\na\n```"), [(Ok(Token::Code("a\n```")), 0..10)]);
}
