//! chumsky takes a stream of tokens and spans.

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;

use crate::Token;

pub fn calculate(source: &str) -> Result<f64, usize> {
    let tokens = Token::lexer(source)
        .spanned()
        .map(|(token, span)| (token.unwrap_or(Token::Invalid), SimpleSpan::from(span)));
    let input = Stream::from_iter(tokens).map((source.len()..source.len()).into(), |pair| pair);
    sum().parse(input).into_result().map_err(|errors| errors[0].span().start)
}

fn sum<'t, I>() -> impl Parser<'t, I, f64, extra::Err<Rich<'t, Token>>>
where
    I: ValueInput<'t, Token = Token, Span = SimpleSpan>,
{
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
