//! Fields from groups, and by `FromStr`.

use lexer_core::stream::Feeder;
use lexer_core::{LexError, Lexer};

type Text<'s> = &'s str;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(streamable, skip(" ", lexer_core::skip), include = "tests/interface/subpatterns.txt")]
enum Token<'s> {
    #[regex("(?<value>[0-9]+)(?<unit>px|em)?")]
    Length { value: u8, unit: Option<&'s str> },
    #[regex(r"v(?&number)-(\w+)=(.)")]
    Pair(Text<'s>, char),
    #[regex("'(?<body>[^']*)'", capture = body)]
    #[regex("#(?&number)", capture = whole)]
    Quoted(&'s str),
    #[regex("![a-z]", |lex| lex.slice())]
    Sliced(&'s str),
    #[regex("-[0-9]+")]
    Negative(i8),
    #[regex("[A-Z]+")]
    Owned(String),
    #[regex("<(?:(?<last>[a-z])|(?<digit>[0-9]))+>")]
    Repeated { r#last: Option<char>, digit: Option<u8> },
    #[regex(r"@(?<a>x*?)(?<b>x+)\b")]
    Overlapping { b: &'s str, a: &'s str },
    #[regex(r"\$(?<name>[a-z]+)", |lex| Token::Made { size: lex.group("name").map_or(0, str::len), other: lex.group("other").is_some() }, take = |_| Some(1))]
    Made { size: usize, other: bool },
}

#[test]
fn each_field_gets_its_group() {
    use Token::*;
    for (text, token) in [
        ("12px", Ok(Length { value: 12, unit: Some("px") })),
        ("7", Ok(Length { value: 7, unit: None })),
        ("256em", Err(LexError::Rejected)),
        ("v1.5-clé=é", Ok(Pair("clé", 'é'))),
        ("''", Ok(Quoted(""))),
        ("#3.14", Ok(Quoted("3"))),
        ("!a", Ok(Sliced("!a"))),
        ("-128", Ok(Negative(-128))),
        ("-129", Err(LexError::Rejected)),
        ("AB", Ok(Owned("AB".into()))),
        ("<ab1>", Ok(Repeated { last: Some('b'), digit: Some(1) })),
        ("<a>", Ok(Repeated { last: Some('a'), digit: None })),
        ("@xxx", Ok(Overlapping { a: "", b: "xxx" })),
        ("$ab!", Ok(Made { size: 2, other: false })),
    ] {
        let mut feeder = Feeder::<Token>::new();
        for byte in text.bytes() {
            assert_eq!(feeder.next_token().unwrap(), None);
            feeder.push(&[byte]);
        }
        feeder.finish();
        assert_eq!(feeder.next_token().unwrap().unwrap().0, token);
        let tokens = Token::lexer(text).collect_tokens();
        assert_eq!(Vec::from_iter(&tokens), [(token.as_ref(), 0..text.len())]);
    }
}

#[test]
fn of_several_separators_a_greedy_run_ends_at_the_last_that_it_can_and_a_lazy_one_at_the_first() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("1(.+)/(.+)")]
        #[regex("2(.+)/(.*)")]
        #[regex("3(.+?)/(.+)")]
        #[regex("4(.*?)/(.+)")]
        #[regex("5(.+)/(.{2,})")]
        #[regex("6([a/]+)/(.+)")]
        #[regex(r"7(.+?)/([a/]+)\z")]
        #[regex("8(.+)[/é](.+)")]
        Halves(&'s str, &'s str),
    }

    for (text, first, second) in [
        ("1é/a/é/", "é/a", "é/"),
        ("2é/a/é/", "é/a/é", ""),
        ("3/é/a/é", "/é", "a/é"),
        ("4/é/a/é", "", "é/a/é"),
        ("5a/a/é", "a", "a/é"),
        ("6a/a/é/a", "a/a", "é/a"),
        ("7a/é/a/a", "a/é", "a/a"),
        ("8a/aéa", "a/a", "a"),
    ] {
        assert_eq!(
            Vec::from_iter(Token::lexer(text)),
            [Ok(Token::Halves(first, second))],
            "{text}"
        );
    }
}

#[test]
fn groups_take_no_allocation_and_last_only_for_their_callback() {
    let mut lexer = Token::lexer("12px <abc> @xx $a ");
    assert_eq!(allocation_counter::measure(|| _ = lexer.nth(3)).count_total, 0);
    assert_eq!(lexer.group("name"), None);
}

#[test]
fn a_lexer_of_bytes_parses_only_utf8_and_a_context_is_no_part_of_a_group() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, include = "tests/interface/subpatterns.txt", skip ";")]
    enum Token<'s> {
        #[regex(r"((?&digits)):((?-u:[^:])*)", followed_by = ";")]
        Sized(u32, &'s [u8]),
        #[regex(b"=(?<text>[^;]+)", capture = text)]
        Text(String),
    }
    assert_eq!(Token::lexer(b"2:\xFF;").next(), Some(Ok(Token::Sized(2, b"\xFF"))));
    let texts: Vec<_> = Token::lexer(b"=a;=\xFF").collect();
    assert_eq!(texts, [Ok(Token::Text("a".into())), Err(LexError::Rejected)]);
}

#[test]
fn names_repeat_options_are_absent_and_slices_are_wrapped() {
    use std::borrow::Cow;

    #[derive(lexer_core::Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Forms<'s> {
        #[regex("'(?<text>[a-z]*)'|`(?<text>[a-z]*)`")]
        Quoted { text: Cow<'s, str> },
        #[regex("(?<value>[0-9]+)")]
        #[regex("(?<value>[0-9]+)(?<unit>px)")]
        Size { value: u8, unit: Option<Box<str>> },
    }
    use Forms::*;
    let tokens = Vec::from_iter(Forms::lexer("'a' `b` 1 2px").flatten());
    let sizes = [Size { value: 1, unit: None }, Size { value: 2, unit: Some("px".into()) }];
    assert!(matches!(
        tokens[..2],
        [Quoted { text: Cow::Borrowed("a") }, Quoted { text: Cow::Borrowed("b") }]
    ));
    assert_eq!(tokens[2..], sizes);
}

#[test]
fn of_two_runs_that_overlap_the_greedy_one_takes_all_it_can() {
    #[derive(lexer_core::Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Runs<'s> {
        #[regex(r"#(\w\w*?)([0-9]*)\b")]
        Lazy(&'s str, &'s str),
        #[regex(r"@([a-z]+)(\w+)")]
        Greedy(&'s str, &'s str),
    }
    use Runs::*;
    let tokens = Vec::from_iter(Runs::lexer("#a1b23 #12 #é1 @abc @abé").flatten());
    assert_eq!(
        tokens,
        [Lazy("a1b", "23"), Lazy("1", "2"), Lazy("é", "1"), Greedy("ab", "c"), Greedy("ab", "é")]
    );
}
