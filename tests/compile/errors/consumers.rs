use lexer_core::edit::Document;
use lexer_core::stream::Feeder;
use lexer_core::{Lexer, Reader};

#[derive(Lexer)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
}

#[derive(Lexer)]
enum Whole {
    #[regex("[a-z]+", |lex| lex.remainder().len())]
    Name(usize),
}

#[derive(Lexer)]
#[lexer(streamable)]
enum Streamed {
    #[token("a", |lex| lex.bump(1))]
    #[token("b", |lex| lex.remainder().is_empty())]
    Name,
}

fn main() {
    Document::<Token>::new("a");
    Document::<Whole>::new("a");
    Reader::<Whole, _>::new(std::io::empty());
    Feeder::<Whole>::new();
}
