//! The language.

use lexer_core::Lexer;
use lsp_types::SemanticTokenType;

/// The kinds that the server colours, in the order of their numbers.
pub const LEGEND: [SemanticTokenType; 6] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::NUMBER,
    SemanticTokenType::STRING,
    SemanticTokenType::COMMENT,
    SemanticTokenType::OPERATOR,
];

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
pub enum Token {
    #[regex("let|fn|if|else|while|return")]
    #[lexer(name = "keyword")]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    #[lexer(name = "number")]
    Number,
    #[regex(r#""([^"\\\r\n]|\\["\\nt])*""#)]
    #[lexer(name = "string")]
    String,
    #[regex(r"#[^\r\n]*")]
    #[regex(r"(?s)\{-.*?-\}")]
    #[lexer(name = "comment")]
    Comment,
    #[regex(r"[-+*/<>=]|[<>=!]=|&&|\|\|")]
    #[lexer(name = "operator")]
    Operator,
    #[regex(r"[(),;]")]
    Punctuation,
}

impl Token {
    /// Its index in [`LEGEND`].
    pub fn colour(self) -> Option<u32> {
        (self != Self::Punctuation).then_some(self as u32)
    }
}
