//! A recursive-descent JSON parser on `cursor()`: `cargo run --example json -- '{"a": [1]}'`.

#[cfg(test)]
mod tests;
mod token;

use std::collections::BTreeMap;

use lexer_core::{kinds::Expected, Cursor, LineIndex};
use token::{Token, TokenKind as Kind};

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
type Parsed<T> = Result<T, Expected<Kind>>;

fn parse(source: &str) -> Parsed<Value> {
    let mut tokens = Token::lexer(source).cursor();
    let value = value(&mut tokens, 0)?;
    tokens.require(Kind::End)?;
    Ok(value)
}

fn value(tokens: &mut Tokens, depth: usize) -> Parsed<Value> {
    let starts = if depth < MAX_DEPTH { Kind::VALUE } else { Kind::SCALAR };
    Ok(match tokens.require(starts)?.0 {
        Token::Bool(truth) => Value::Bool(truth),
        Token::Number(number) => Value::Number(number),
        Token::String(text) => Value::String(text),
        Token::OpenArray => Value::Array(list(tokens, Kind::CloseArray, depth + 1, value)?),
        Token::OpenObject => {
            Value::Object(list(tokens, Kind::CloseObject, depth + 1, member)?.into_iter().collect())
        }
        _ => Value::Null,
    })
}

fn member(tokens: &mut Tokens, depth: usize) -> Parsed<(String, Value)> {
    let (Token::String(key), _) = tokens.require(Kind::String)? else { unreachable!() };
    tokens.require(Kind::Colon)?;
    Ok((key, value(tokens, depth)?))
}

/// Items with commas between, up to `close`.
fn list<T>(
    tokens: &mut Tokens,
    close: Kind,
    depth: usize,
    item: fn(&mut Tokens, usize) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut items = Vec::new();
    while tokens.eat(close).is_none() {
        if !items.is_empty() {
            tokens.require(Kind::Comma)?;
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
