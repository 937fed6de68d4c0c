use lexer_core::Lexer;

/// JSON, as RFC 8259 defines its tokens.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    #[lexer(name = "string")]
    String,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    #[lexer(name = "number")]
    Number,

    #[token("{")] LBrace,   #[token("}")] RBrace,   #[token("[")] LBracket,
    #[token("]")] RBracket, #[token(":")] Colon,    #[token(",")] Comma,

    #[token("true")] KwTrue,   #[token("false")] KwFalse, #[token("null")] KwNull,
}
