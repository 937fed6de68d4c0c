//! What `scripts/test/analyzer` shows to rust-analyzer.

use lexer_core::Lexer;

#[derive(Lexer, Debug)]
#[lexer(kinds, modes(Code, Text), set VALUE = (Number), fallback(mode = Text, then = pop))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+", digits)]
    Number(usize),
    #[token("/", after(Name, VALUE))]
    Slash,
    #[token("'", then = push(Text))]
    Quote,
    #[regex("[A-Z]+", mode = Text)]
    Word,
}

fn digits(lex: &mut Lexer<Token>) -> usize {
    lex.slice().len()
}

fn main() {
    for token in Token::lexer("a/1").flatten() {
        if let Token::Number(length) = token {
            println!("{length}");
        }
    }
}
