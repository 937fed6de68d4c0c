/// Prose in any script, by Unicode's classes.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"\s+")]
pub enum Token {
    #[regex(r"\p{L}+(['’-]\p{L}+)*")]
    Word,
    #[regex(r"\d+([.,]\d+)*")]
    Number,
    #[regex("[.!?…。！？]+", priority = 3)]
    Stop,
    #[regex(r"[^\s\p{L}\d]")]
    Mark,
}
