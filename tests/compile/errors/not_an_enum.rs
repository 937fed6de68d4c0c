use lexer_core::Lexer;

#[derive(Lexer)]
struct Token;

fn main() {
    Token::lexer("");
}
