//! A parser that reports every bad statement of a file, each under its source line:
//! `cargo run --example syntax_errors -- 'let a = 1 2; let = 3;'`.

use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexer_core::{kinds::Expected, Cursor, Lexer};

/// Deeper brackets are refused, to bound the recursion.
const MAX_DEPTH: usize = 100;

#[derive(Lexer)]
#[lexer(kinds, skip r"\s+", set OPERAND = (Name, Number), set OPERATOR = (Plus, Star))]
#[rustfmt::skip]
enum Token {
    #[regex("[a-z]+")] #[lexer(name = "a name")] Name,
    #[regex("[0-9]+")] #[lexer(name = "a number")] Number,
    #[regex("#.*")] #[lexer(hidden)] Comment,
    #[token("let")] Let, #[token("=")] Equals, #[token("+")] Plus, #[token("*")] Star,
    #[token("(")] Open,  #[token(")")] Close,  #[token(";")] Semi,
}

use TokenKind::*;

type Error = Expected<TokenKind>;

fn errors(source: &str) -> Vec<Error> {
    let (mut cursor, mut errors) = (Token::lexer(source).cursor(), Vec::new());
    while cursor.peek().is_some() {
        if let Err(error) = statement(&mut cursor) {
            errors.push(error);
            // Panic mode: go on after this statement's end, or at the next one's start.
            cursor.skip_to(Semi | Let);
            cursor.next_if(|token| token.kind() == Semi);
        }
    }
    errors
}

fn statement(cursor: &mut Cursor<Token>) -> Result<(), Error> {
    for kind in [Let, Name, Equals] {
        cursor.require(kind)?;
    }
    expression(cursor, 0)?;
    cursor.require(Semi).map(drop)
}

fn expression(cursor: &mut Cursor<Token>, depth: usize) -> Result<(), Error> {
    loop {
        if depth < MAX_DEPTH && cursor.eat(Open).is_some() {
            expression(cursor, depth + 1)?;
            cursor.require(Close)?;
        } else {
            cursor.require(TokenKind::OPERAND)?;
        }
        if cursor.eat(TokenKind::OPERATOR).is_none() {
            return Ok(());
        }
    }
}

fn show(error: &Error, source: &str) -> String {
    let place =
        Snippet::source(source).annotation(AnnotationKind::Primary.span(error.span.clone()));
    Renderer::plain().render(&[Level::ERROR.primary_title(error.to_string()).element(place)])
}

const SAMPLE: &str = "let a = (1 + 2;\nlet = 3; # no name\nlet b = a * ?\nlet c = b;\nlet d = c";

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or(SAMPLE.into());
    let errors = errors(&source);
    errors.iter().for_each(|error| eprintln!("{}\n", show(error, &source)));
    ExitCode::from(u8::from(!errors.is_empty()))
}

#[test]
fn each_bad_statement_gets_one_error() {
    let errors = errors(SAMPLE);
    let expected = [
        "expected `+`, `*` or `)`, found `;`",
        "expected a name, found `=`",
        "unexpected `?` at byte 47; remove it",
        "expected `+`, `*` or `;`, found the end of the input",
    ];
    assert_eq!(Vec::from_iter(errors.iter().map(Error::to_string)), expected);
    assert!(show(&errors[1], SAMPLE).ends_with("2 | let = 3; # no name\n  |     ^"));
}
