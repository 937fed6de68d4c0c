//! A layer of the user's own over a lexer, which turns the widths of line breaks into blocks.

use std::cmp::Ordering;

use lexer_core::{Lexer, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip "[ \r]+", skip "#.*")]
enum Token<'s> {
    #[regex(r"\w+")]
    Word(&'s str),
    #[regex("[-+*/=<>:,]")]
    Sign(&'s str),
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    /// With the width of the next line's indentation. Lines without code are part of it.
    #[regex(r"(\n *(#.*|\r)?)*\n *", |lex| lex.slice().bytes().rev().take_while(|&b| b == b' ').count())]
    Newline(usize),
    #[lexer(end)]
    End,
    Indent,
    Dedent,
}

/// The tokens with their blocks marked, or a message and its place.
fn lay_out(source: &str) -> Result<Vec<Token<'_>>, (String, Span)> {
    let (mut tokens, mut levels, mut brackets) = (Vec::new(), vec![0], 0usize);
    for (token, span) in Token::lexer(source).spanned() {
        let token = token.map_err(|error| (error.to_string(), span.clone()))?;
        let width = match token {
            Token::Newline(_) if brackets > 0 => continue,
            Token::Newline(width) => width,
            Token::End => 0,
            _ => {
                brackets += usize::from(token == Token::Open);
                brackets = brackets.saturating_sub(usize::from(token == Token::Close));
                tokens.push(token);
                continue;
            }
        };
        tokens.extend((token != Token::End).then_some(token));
        let open = levels.len();
        levels.retain(|&level| level <= width);
        tokens.resize(tokens.len() + open - levels.len(), Token::Dedent);
        match (width.cmp(&levels[levels.len() - 1]), levels.len() == open) {
            (Ordering::Greater, true) => {
                levels.push(width);
                tokens.push(Token::Indent);
            }
            (Ordering::Greater, false) => {
                return Err(("this indentation matches no outer block".into(), span));
            }
            _ => {}
        }
    }
    Ok(tokens)
}

mod tests {
    use super::lay_out;
    use super::Token::*;

    #[test]
    fn one_line_break_closes_several_blocks() {
        let expected = [
            [Word("a"), Newline(1), Indent].as_slice(),
            &[Word("b"), Newline(3), Indent],
            &[Open, Word("c"), Close, Newline(0), Dedent, Dedent],
            &[Word("d"), Newline(2), Indent, Word("e"), Dedent],
        ];
        assert_eq!(lay_out("a\n b\n\n  # note\n   (\nc)\nd\n  e").unwrap(), expected.concat());
    }

    #[test]
    fn a_dedent_must_match_an_outer_block() {
        assert_eq!(lay_out("a\n    b\n  c").unwrap_err().1, 7..10);
    }
}
