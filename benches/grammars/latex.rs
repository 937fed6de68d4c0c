/// LaTeX: commands, groups and runs of text; blanks are tokens.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"\\[A-Za-z@]+")] Command,
    #[regex(r"\\([^A-Za-z@])")] Escape,
    #[regex(r"%[^\n]*")] Comment,
    #[regex(r"[ \t]+")] Blank,
    #[regex(r"\r?\n")] Newline,
    #[regex("#+[1-9]?")] Parameter,
    #[token("{")] Open,
    #[token("}")] Close,
    #[token("[")] OpenSquare,
    #[token("]")] CloseSquare,
    #[token("$")] Math,
    #[token("=")] Equals,
    #[token(",")] Comma,
    #[regex(r"[^\\%{}\[\]$=,# \t\r\n]+")] Word,
}
