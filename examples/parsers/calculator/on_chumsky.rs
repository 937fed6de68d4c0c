//! chumsky takes tokens with their spans, so its errors have spans in bytes.

use chumsky::input::ValueInput;
use chumsky::prelude::*;
use lexer_core::Span;

use crate::Token;

pub fn calculate(source: &str) -> Result<f64, usize> {
    let (tokens, end) = (Token::tokens(source)?, source.len()..source.len());
    let result = sum().parse(tokens.as_slice().map(end, |(token, span)| (token, span)));
    result.into_result().map_err(|errors| errors[0].span().start)
}

fn sum<'t, I: ValueInput<'t, Token = Token, Span = Span>>(
) -> impl Parser<'t, I, f64, extra::Err<Rich<'t, Token, Span>>> {
    recursive(|sum| {
        let number = select! { Token::Number(value) => value };
        let atom = number.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let factor = just(Token::Minus).repeated().foldr(atom, |_, value: f64| -value);
        let apply = |left, (sign, right): (Token, f64)| sign.apply(left, right);
        let times = one_of([Token::Times, Token::Over]);
        let product = factor.clone().foldl(times.then(factor).repeated(), apply);
        product.clone().foldl(one_of([Token::Plus, Token::Minus]).then(product).repeated(), apply)
    })
}
