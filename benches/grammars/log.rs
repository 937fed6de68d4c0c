/// Log lines: fixed-width dates and times, and line ends as tokens.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t]+")]
pub enum Token {
    #[regex(r"\r?\n")]
    Newline,
    #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    Date,
    #[regex(r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?")]
    Time,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[0-9]+[.+~-][0-9A-Za-z.+~-]*")]
    Version,
    #[regex("[A-Za-z_][A-Za-z0-9_.+-]*")]
    Word,
    #[regex("(/[A-Za-z0-9_.-]+)+")]
    Path,
    #[regex(r#""[^"\n]*"|<[^>\n]*>"#)]
    Quoted,
    #[regex("error|warning|info|debug", ignore(case))]
    Level,
    #[token(":")] Colon,     #[token("=")] Eq,        #[token(",")] Comma,
    #[token("[")] LBracket,  #[token("]")] RBracket,  #[token("(")] LParen,
    #[token(")")] RParen,
}
