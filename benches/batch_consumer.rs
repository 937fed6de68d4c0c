
/// A call lexes each of `sources` into one `Tokens`, and adds the tokens to the rows if it has any.
pub fn batch<'s>(sources: &'s [&'s str]) -> crate::Batch<'s> {
    let mut tokens = lexer_core::batch::Tokens::new();
    Box::new(move |mut rows| {
        for source in sources {
            Token::lexer(source).collect_tokens_into(&mut tokens);
            core::hint::black_box(tokens.as_slice());
            if let Some(rows) = &mut rows {
                rows.extend(tokens.iter().map(|(token, span)| {
                    (token.copied().map_or(u16::MAX, kind), span.start as u32, span.end as u32)
                }));
            }
        }
    })
}
