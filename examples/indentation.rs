//! Blocks by indentation, as in Python.

use lexer_core::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t]+", skip "#.*")]
enum Token<'s> {
    #[regex(r"\w+")]
    Word(&'s str),
    #[regex("[-+*/=<>:,]")]
    Sign(&'s str),
    #[token("(")]
    #[lexer(open)]
    Open,
    #[token(")")]
    #[lexer(close)]
    Close,
    #[regex(r"\r?\n")]
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

fn main() {
    let mut lexer = Token::lexer("if a:\n    while b:\n        f(1,\n  2)\n\n    # done\n  c\nd");
    while let Some(token) = lexer.next() {
        match (token, lexer.diagnostic()) {
            (Ok(Token::Newline), _) => println!("Newline"),
            (Ok(token), _) => print!("{token:?} "),
            (Err(_), diagnostic) => diagnostic.iter().for_each(|error| print!("[{error}] ")),
        }
    }
}

#[test]
fn the_first_line_can_be_indented_too() {
    use Token::*;
    let tokens: Result<Vec<_>, _> = Token::lexer("  a\nb").collect();
    assert_eq!(tokens.unwrap(), [Indent, Word("a"), Newline, Dedent, Word("b"), Newline]);
}
