//! chumsky takes a slice of tokens, and its spans are indices into that.

use chumsky::prelude::*;

use crate::{offset_of, Token};

pub fn calculate(source: &str) -> Result<f64, usize> {
    let tokens = Token::tokens(source)?;
    let result = sum().parse(tokens.as_slice()).into_result();
    result.map_err(|errors| offset_of(&tokens, errors[0].span().start, source))
}

fn sum<'t>() -> impl Parser<'t, &'t [Token], f64, extra::Err<Rich<'t, Token>>> {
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
