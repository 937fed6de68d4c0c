//! winnow takes a slice of tokens with their spans.

use lexer_core::Span;
use winnow::combinator::{alt, cut_err, delimited, opt, preceded};
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{ModalResult, Parser};

use crate::Token;

type Input<'t> = TokenSlice<'t, (Token, Span)>;

pub fn calculate(source: &str) -> Result<f64, usize> {
    let tokens = Token::tokens(source)?;
    let offset_of = |index: usize| tokens.get(index).map_or(source.len(), |(_, span)| span.start);
    sum.parse(TokenSlice::new(&tokens)).map_err(|error| offset_of(error.offset()))
}

fn sum(input: &mut Input) -> ModalResult<f64> {
    chain(input, &[Token::Plus, Token::Minus], product)
}

fn product(input: &mut Input) -> ModalResult<f64> {
    chain(input, &[Token::Times, Token::Over], factor)
}

fn factor(input: &mut Input) -> ModalResult<f64> {
    alt((
        token.verify_map(|token| if let Token::Number(value) = token { Some(value) } else { None }),
        preceded(among(&[Token::Minus]), cut_err(factor)).map(|value| -value),
        delimited(among(&[Token::Open]), cut_err(sum), cut_err(among(&[Token::Close]))),
    ))
    .parse_next(input)
}

fn chain(
    input: &mut Input,
    signs: &'static [Token],
    operand: fn(&mut Input) -> ModalResult<f64>,
) -> ModalResult<f64> {
    let mut value = operand(input)?;
    while let Some(sign) = opt(among(signs)).parse_next(input)? {
        value = sign.apply(value, cut_err(operand).parse_next(input)?);
    }
    Ok(value)
}

fn token(input: &mut Input) -> ModalResult<Token> {
    any.map(|&(token, _): &(Token, Span)| token).parse_next(input)
}

fn among(wanted: &'static [Token]) -> impl FnMut(&mut Input) -> ModalResult<Token> {
    |input| token.verify(|token| wanted.contains(token)).parse_next(input)
}
