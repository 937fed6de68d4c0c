//! A recursive-descent JSON parser on `cursor()`: `cargo run --example json -- '{"a": [1]}'`.

#[cfg(test)]
mod tests;
mod token;

use std::collections::BTreeMap;

use lexer_core::{Cursor, ExpectError, LexError, LineIndex};
use token::Token;

/// Deeper documents are refused, to bound the recursion.
const MAX_DEPTH: usize = 127;

#[derive(Debug, PartialEq)]
enum Value {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Value>),
    Object(BTreeMap<String, Value>),
}

type Tokens<'s> = Cursor<'s, Token>;
type Parsed<T> = Result<T, ExpectError<LexError>>;

fn parse(source: &str) -> Parsed<Value> {
    let mut tokens = Token::lexer(source).cursor();
    let value = value(&mut tokens, 0)?;
    tokens.expect(Token::End)?;
    Ok(value)
}

fn value(tokens: &mut Tokens, depth: usize) -> Parsed<Value> {
    let starts_value = |token: &Token| match token {
        Token::OpenArray | Token::OpenObject => depth < MAX_DEPTH,
        _ => !matches!(
            token,
            Token::CloseArray | Token::CloseObject | Token::Colon | Token::Comma | Token::End
        ),
    };
    let Some((token, _)) = tokens.next_if(starts_value) else {
        return Err(tokens.unexpected(if depth < MAX_DEPTH {
            "a value"
        } else {
            "no more nesting"
        }));
    };
    Ok(match token {
        Token::Bool(truth) => Value::Bool(truth),
        Token::Number(number) => Value::Number(number),
        Token::String(text) => Value::String(text),
        Token::OpenArray => Value::Array(list(tokens, &Token::CloseArray, depth + 1, value)?),
        Token::OpenObject => Value::Object(
            list(tokens, &Token::CloseObject, depth + 1, member)?.into_iter().collect(),
        ),
        _ => Value::Null,
    })
}

fn member(tokens: &mut Tokens, depth: usize) -> Parsed<(String, Value)> {
    let Some((Token::String(key), _)) = tokens.next_if(|token| matches!(token, Token::String(_)))
    else {
        return Err(tokens.unexpected("a key"));
    };
    tokens.expect(Token::Colon)?;
    Ok((key, value(tokens, depth)?))
}

/// Items with commas between, up to `close`.
fn list<T>(
    tokens: &mut Tokens,
    close: &Token,
    depth: usize,
    item: fn(&mut Tokens, usize) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut items = Vec::new();
    while tokens.next_if(|token| token == close).is_none() {
        if !items.is_empty() {
            tokens.expect(Token::Comma)?;
        }
        items.push(item(tokens, depth)?);
    }
    Ok(items)
}

fn main() {
    let source = std::env::args().nth(1).unwrap_or(r#"{"a": [1, "\u00e9"]}"#.into());
    match parse(&source) {
        Ok(value) => println!("{value:#?}"),
        Err(error) => {
            eprintln!("{}: {error}", LineIndex::new(&source).position(error.span.start));
            std::process::exit(1);
        }
    }
}
