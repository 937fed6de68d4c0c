/// TOML, as lock files use it.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t]+")]
#[lexer(skip r"#[^\n]*")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"\r?\n")] Newline,
    #[regex("[A-Za-z0-9_-]+", priority = 1)] Key,
    #[regex("[+-]?[0-9][0-9_]*", priority = 5)] Integer,
    #[regex(r#""([^"\\\n]|\\.)*""#)] String,
    #[regex(r"'[^'\n]*'")] Literal,
    #[token("true")] True,
    #[token("false")] False,
    #[token("=")] Equals,
    #[token(".")] Dot,
    #[token(",")] Comma,
    #[token("[")] Open,
    #[token("]")] Close,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
}
