/// A name, and a label that starts as one: each name before a blank rolls back.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("[A-Za-z_][A-Za-z0-9_]* *:")]
    Label,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[^A-Za-z0-9_ \t\r\n]")]
    Sign,
}
