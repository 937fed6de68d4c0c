/// AT&T assembly: registers, labels and mnemonics, with prefixes and suffixes.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t]+")]
#[lexer(skip r"(//|#)[^\n]*")]
#[rustfmt::skip]
pub enum Token {
    #[token("\n")] Newline,
    #[regex("%[a-z][a-z0-9]*")] Register,
    #[regex(r"\.?[A-Za-z_][A-Za-z0-9_$.]*:")] Label,
    #[regex(r"\.[A-Za-z_][A-Za-z0-9_$.]*")] Directive,
    #[regex(r"[A-Za-z_][A-Za-z0-9_$.]*")] Name,
    #[regex("0x[0-9A-Fa-f]+|[0-9]+")] Number,
    #[regex(r#""[^"\n]*""#)] String,
    #[token("$")] Dollar,
    #[token(",")] Comma,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("@")] At,
}
