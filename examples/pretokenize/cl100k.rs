use lexer_core::Lexer;

/// The published cl100k pattern: a rule for each alternative, in its order.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(matching = first)]
pub enum Token {
    #[regex("(?i:'s|'t|'re|'ve|'m|'ll|'d)")]
    Contraction,
    #[regex(r"[^\r\n\p{L}\p{N}]?\p{L}+")]
    Word,
    #[regex(r"\p{N}{1,3}")]
    Digits,
    #[regex(r" ?[^\s\p{L}\p{N}]+[\r\n]*")]
    Signs,
    #[regex(r"\s*[\r\n]+")]
    Lines,
    #[regex(r"\s+", not_followed_by = r"\S")]
    Blanks,
    #[regex(r"\s+")]
    Blank,
}
