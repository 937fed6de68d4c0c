/// Finds a string's escapes. All other text is errors, which the caller passes over.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
pub enum Token {
    #[regex(r#"\\[btnfr"\\]"#)]
    Short,
    #[regex(r"\\u[0-9a-fA-F]{4}")]
    Unicode,
    #[regex(r"\\.", priority = 1)]
    Unknown,
}
