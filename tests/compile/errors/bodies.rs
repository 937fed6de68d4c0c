use lexer_core::Lexer;

#[derive(Lexer)]
enum Keys {
    #[token("a", nested = "a")]
    #[token("b", closer = "c", take = |_| Some(1))]
    #[token("c", take = |_| Some(1), followed_by = "d")]
    Token,
}

#[derive(Lexer)]
enum Patterns {
    #[token("a", closer = "b+", nested = "a")]
    #[token("b", closer = "c", nested = "d*e")]
    #[regex("c(?<n>.)", closer = r"\k<n>", nested = "c")]
    Token,
}

#[derive(Lexer)]
enum Promoted<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("#.*", |lex| Promoted::Name(lex.slice()))]
    #[lexer(trivia)]
    Comment,
    #[token("\n")]
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

fn main() {}
