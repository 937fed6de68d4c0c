use lexer_core::edit::Document;
use lexer_core::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
}

fn main() {
    Document::<Token>::new("a");
}
