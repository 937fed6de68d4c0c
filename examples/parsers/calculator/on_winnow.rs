//! winnow takes a slice of tokens.

use winnow::combinator::{alt, cut_err, delimited, opt, preceded};
use winnow::token::any;
use winnow::{ModalResult, Parser};

use crate::{offset_of, Token};

type Input<'t> = &'t [Token];

pub fn calculate(source: &str) -> Result<f64, usize> {
    let tokens = Token::tokens(source)?;
    sum.parse(tokens.as_slice()).map_err(|error| offset_of(&tokens, error.offset(), source))
}

fn sum(input: &mut Input) -> ModalResult<f64> {
    chain(input, &[Token::Plus, Token::Minus], product)
}

fn product(input: &mut Input) -> ModalResult<f64> {
    chain(input, &[Token::Times, Token::Over], factor)
}

fn factor(input: &mut Input) -> ModalResult<f64> {
    alt((
        any.verify_map(|token| if let Token::Number(value) = token { Some(value) } else { None }),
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

fn among(wanted: &'static [Token]) -> impl FnMut(&mut Input) -> ModalResult<Token> {
    |input| any.verify(|token| wanted.contains(token)).parse_next(input)
}
