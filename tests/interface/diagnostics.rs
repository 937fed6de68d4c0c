//! What an error says.

use lexer_core::{Diagnostic, Edit, LexError, Lexer};

#[derive(Lexer, Debug)]
#[lexer(error = (), modes(Code, Template), mode_depth = 1, skip " ")]
enum Token {
    #[token("!=")]
    NotEqual,
    #[token("while")]
    While,
    #[regex(r#""[^"\n]*""#)]
    #[lexer(name = "string")]
    String,
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().is_ok(), max_len = 4)]
    #[lexer(name = "number")]
    Number,
    #[token("<<", |lex| lex.bump_past(">>").is_ok(), name = "quotation")]
    Quotation,
    #[token("{", mode(Code, Template), then = push(Template))]
    Open,
}

fn first(text: &str) -> Diagnostic<'_> {
    let mut lexer = Token::lexer(text);
    lexer.find(Result::is_err).expect("the text has an error").unwrap_err();
    lexer.diagnostic().unwrap()
}

#[test]
fn messages_use_the_grammars_names() {
    for (text, message) in [
        (
            " \"ab\n",
            r#"unterminated string `"ab` that begins at byte 1: the line ends; did you mean `"ab"`?"#,
        ),
        (
            "! 1",
            "incomplete `!=` `!` that begins at byte 0: ` ` cannot come next; did you mean `!=`?",
        ),
        ("1 \x1B", "unexpected `\\u{1b}` at byte 2; remove it"),
        ("256", "invalid number `256` at byte 0"),
        ("00001", "number `00001` at byte 0 is too long"),
        ("<<a", "unterminated quotation `<<a` that begins at byte 0: the input ends"),
        ("{{", "`{` at byte 1 is nested too deeply"),
        (
            "{",
            "the input ends inside mode Template at byte 1; what opens at byte 0 is never closed",
        ),
    ] {
        assert_eq!(first(text).to_string(), message);
    }
}

#[test]
fn each_kind_of_edit_is_offered() {
    for (text, span, edit) in [
        ("!", 1..1, Edit::Insert('=')),
        ("whixle", 3..4, Edit::Delete),
        ("whyle", 2..3, Edit::Replace('i')),
        ("whlie", 2..4, Edit::Swap),
    ] {
        let repair = first(text).repair().unwrap();
        assert_eq!((repair.span, repair.edit), (span, edit), "{text}");
    }
    assert_eq!(first("wh??").repair(), None);
}

#[test]
fn a_diagnostic_belongs_to_the_latest_item_whatever_the_error_type() {
    let mut lexer = Token::lexer("\"a\n1");
    assert!(lexer.diagnostic().is_none());
    lexer.next();
    let diagnostic = lexer.diagnostic().unwrap();
    assert_eq!((diagnostic.kind(), diagnostic.span()), (LexError::Incomplete, 0..2));
    assert!(lexer.nth(1).unwrap().is_ok() && lexer.diagnostic().is_none());
}

#[test]
fn a_long_error_has_a_short_message() {
    let message = first(&format!("\"{}", "é".repeat(10_000))).to_string();
    assert!(message.len() < 200 && message.ends_with("insert `\"` at byte 20001"), "{message}");
}

#[test]
fn an_unterminated_token_gets_its_closer_and_nothing_is_guessed() {
    #[derive(Lexer)]
    #[lexer(modes(Code, Template), skip "//.*", skip(r"(?s)/\*.*?\*/", name = "comment"))]
    enum Token {
        #[token("`", then = push(Template))]
        Quote,
        #[regex(r"\$[^{]|\$\{", mode = Template)]
        Dollar,
        #[regex("0x[0-9a-f]+")]
        Hex,
        #[regex("'[a-z]+'", |_| Err::<(), _>(LexError::Incomplete))]
        Refused,
    }
    for (text, message) in [
        ("/* open", "unterminated comment `/* open` that begins at byte 0: the input ends; end it with `*/`"),
        ("`$", "unterminated Dollar `$` that begins at byte 1 in mode Template: the input ends"),
        ("`a", "unexpected `a` at byte 1 in mode Template; remove it"),
        ("0x?", "incomplete Hex `0x` that begins at byte 0: `?` cannot come next"),
        ("'ab'", "incomplete Refused `'ab'` that begins at byte 0"),
    ] {
        let mut lexer = Token::lexer(text);
        lexer.find(Result::is_err);
        assert_eq!(lexer.diagnostic().unwrap().to_string(), message);
    }
}

#[test]
fn a_no_break_space_becomes_a_space() {
    #[derive(lexer_core::Lexer)]
    #[lexer(skip " ")]
    enum Name {
        #[regex("[a-z]+")]
        Name,
    }
    let mut lexer = Name::lexer("a\u{A0}b");
    assert!(lexer.nth(1).unwrap().is_err());
    let diagnostic = lexer.diagnostic().unwrap();
    assert_eq!(diagnostic.repair().unwrap().edit, lexer_core::Edit::Replace(' '));
    assert!(diagnostic.to_string().ends_with("; write a space for it"));
}
