/// A scripting language as most users write one: tokens carry values, callbacks parse numbers and
/// count lines, and the classes are Unicode's `\s` and `\w`.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(streamable)]
#[lexer(extras = usize)]
#[lexer(skip r"[\s&&[^\n]]+")]
#[lexer(skip r"//[^\n]*")]
#[lexer(skip(r"\n", |lex| lex.extras += 1))]
pub enum Token<'s> {
    #[regex(r"[\w&&\D]\w*", |lex| lex.slice())]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Int(u64),
    #[regex(r#""([^"\\]|\\(.|\n))*""#, |lex| &lex.slice()[1..lex.slice().len() - 1])]
    String(&'s str),
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"[-+*/%^&|<>=!]=?|&&|\|\||->|=>|::|[#?'$@\\~]", |lex| lex.slice())]
    Operator(&'s str),
    #[token("fn")] Fn,       #[token("let")] Let,     #[token("if")] If,
    #[token("else")] Else,   #[token("for")] For,     #[token("return")] Return,
    #[token("(")] LParen,    #[token(")")] RParen,    #[token("[")] LBracket,
    #[token("]")] RBracket,  #[token("{")] LBrace,    #[token("}")] RBrace,
    #[token(".")] Dot,       #[token(",")] Comma,     #[token(";")] Semi,
    #[token(":")] Colon,
}

/// Depends on the value, so that the compiler must make it.
#[inline]
pub fn kind(token: Token) -> u16 {
    match token {
        Token::Name(text) => text.len() as u16,
        Token::String(text) => text.len() as u16 ^ 0x100,
        Token::Operator(text) => text.len() as u16 ^ 0x200,
        Token::Int(value) => value as u16,
        Token::Bool(truth) => truth.into(),
        _ => 0,
    }
}
