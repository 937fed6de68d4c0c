//! String interpolation with modes: `"sum: ${add(1, "${x}")}"`.
//!
//! A quote pushes the mode `Text`, and `${` in a string pushes `Code` again, so strings and code
//! nest to any depth up to `mode_depth`.

use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip r"\s+")]
enum Token<'s> {
    #[regex(r"\w+")]
    Word(&'s str),
    #[regex("[(),+]")]
    Sign(&'s str),
    // Every brace pushes, so that the `}` of a block does not end an interpolation.
    #[token("{", then = push(Code))]
    #[token("${", mode = Text, then = push(Code))]
    Open,
    #[token("}", then = pop)]
    Close,
    #[token("\"", then = push(Text))]
    #[token("\"", mode = Text, then = pop)]
    Quote,
    #[regex(r#"([^"$\\]|\\.)+|\$"#, mode = Text)]
    Text(&'s str),
}

fn main() {
    let source = std::env::args().nth(1).unwrap_or(r#""sum: ${add(1, "${x}")}""#.into());
    let mut lexer = Token::lexer(&source);
    while let Some(token) = lexer.next() {
        match (token, lexer.diagnostic()) {
            (_, Some(diagnostic)) => eprintln!("error: {diagnostic}"),
            (token, None) => println!("{token:?}, then in {:?}", lexer.mode()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Token::{self, *};
    use lexer_core::LexError;

    #[test]
    fn strings_and_code_nest() {
        let tokens: Result<Vec<_>, _> = Token::lexer(r#""a ${ { "$" } } b""#).collect();
        let expected = [
            Quote,
            Text("a "),
            Open,
            Open,
            Quote,
            Text("$"),
            Quote,
            Close,
            Close,
            Text(" b"),
            Quote,
        ];
        assert_eq!(tokens.unwrap(), expected);
    }

    #[test]
    fn an_open_string_is_one_error_at_the_end() {
        let last = Token::lexer(r#""a ${b"#).spanned().last();
        assert_eq!(last, Some((Err(LexError::Incomplete), 6..6)));
    }
}
