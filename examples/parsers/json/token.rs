//! JSON's tokens, with their values.

use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(kinds, skip r"[ \t\r\n]+")]
#[lexer(set SCALAR = (String, Number, Bool, Null), set VALUE = (SCALAR, OpenArray, OpenObject))]
pub enum Token {
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, |lex| unescape(lex.slice()))]
    #[lexer(name = "a string")]
    String(String),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok().filter(|n: &f64| n.is_finite()))]
    #[lexer(name = "a number")]
    Number(f64),
    #[regex("true|false", |lex| lex.slice() == "true")]
    #[lexer(name = "a truth value")]
    Bool(bool),
    #[token("null")]
    Null,
    #[token("[")]
    OpenArray,
    #[token("]")]
    CloseArray,
    #[token("{")]
    OpenObject,
    #[token("}")]
    CloseObject,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[lexer(end, name = "the end")]
    End,
}

/// `None` if the string holds half a surrogate pair.
fn unescape(quoted: &str) -> Option<String> {
    let (mut units, mut rest) = (Vec::new(), &quoted[1..quoted.len() - 1]);
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).ok()?, 5),
            b'b' => (8, 1),
            b't' => (9, 1),
            b'n' => (10, 1),
            b'f' => (12, 1),
            b'r' => (13, 1),
            itself => (itself.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units).ok()
}
