//! What `scripts/check/packages` builds outside the checkout.

use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex(r"\S+")]
    Word,
}

fn main() {
    let path = std::env::args().nth(1).expect("a file");
    let text = std::fs::read_to_string(path).expect("a file of UTF-8");
    println!("{}", Token::lexer(&text).map(Result::unwrap).count());
}
