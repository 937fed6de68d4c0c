use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(skip(" ", |_| 1u8))]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice())]
    WrongReturn(u32),
    #[token("a", takes_text)]
    WrongParameter,
    #[token("b")]
    NeedsCallback(&'static [u8]),
}

fn takes_text(_: &str) {}

fn main() {}
