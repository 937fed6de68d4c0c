use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(subpattern one = "(?&two)", subpattern two = "(?&one)", subpattern digit = "[0-9]")]
enum Token {
    #[regex("[a-")]
    BadSyntax,
    #[token("")]
    Empty,
    #[token("+")]
    Plus,
    #[token("+")]
    Duplicate,
    #[regex("(?&digits)")]
    UnknownSubpattern,
    #[regex("(?&one)")]
    Circular,
    #[token(b"\xFF")]
    NotUtf8,
    #[regex("f", followed_by = "(")]
    BadContext,
}

fn main() {
    let _: Vec<_> = Token::lexer("code that uses the lexer adds no errors").spanned().collect();
}
