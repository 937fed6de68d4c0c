/// Words with a prefix of one character, as language models cut text. It is the nearest to the
/// cl100k pattern that the longest match can say.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
pub enum Token {
    #[regex("(?i:'s|'t|'re|'ve|'m|'ll|'d)", priority = 7)]
    Contraction,
    #[regex(r"[^\r\n\p{L}\p{N}]?\p{L}+", priority = 6)]
    Word,
    #[regex(r"\p{N}{1,3}", priority = 5)]
    Digits,
    #[regex(r" ?[^\s\p{L}\p{N}]+[\r\n]*", priority = 4)]
    Signs,
    #[regex(r"\s*[\r\n]+", priority = 3)]
    Lines,
    #[regex(r"\s+", priority = 2)]
    Blanks,
}
