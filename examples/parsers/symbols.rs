//! A symbol table: a callback interns each name through `extras`, so that tokens are small, own
//! nothing and compare as numbers.

use lexer_core::Lexer;
use string_interner::{DefaultStringInterner, DefaultSymbol};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = DefaultStringInterner, skip r"\s+")]
enum Token {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*", |lex| lex.extras.get_or_intern(lex.slice()))]
    Name(DefaultSymbol),
    #[token("let")]
    Let,
    #[regex("[=+;]")]
    Sign,
}

/// Each name, in the order first seen, with how often it stands in `source`.
fn count_names(source: &str) -> Vec<(String, usize)> {
    let mut lexer = Token::lexer(source);
    let tokens: Vec<Token> = lexer.by_ref().flatten().collect();
    let uses = |symbol| tokens.iter().filter(|&&token| token == Token::Name(symbol)).count();
    lexer.extras.iter().map(|(symbol, name)| (name.to_owned(), uses(symbol))).collect()
}

fn main() {
    for (name, uses) in count_names(&std::env::args().nth(1).unwrap_or("let a = b + a;".into())) {
        println!("{name}: {uses}");
    }
}

#[test]
fn equal_names_share_a_symbol() {
    assert_eq!(count_names("let é = lets + é;"), [("é".into(), 2), ("lets".into(), 1)]);
}
