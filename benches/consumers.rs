// The two ways in which parsers take tokens. Each adds (kind, start, end) to `rows` for a token.

/// With the lexer inlined into the loop.
#[inline(never)]
pub fn collect(source: &str, rows: &mut Vec<(u16, u32, u32)>) {
    for (token, span) in Token::lexer(source).spanned() {
        rows.push((token.map_or(u16::MAX, kind), span.start as u32, span.end as u32));
    }
}

/// With a call for each token, and the lexer in memory.
#[inline(never)]
pub fn pull(source: &str, rows: &mut Vec<(u16, u32, u32)>) {
    #[inline(never)]
    fn advance<T, E>(
        tokens: &mut impl Iterator<Item = Result<T, E>>,
        kind: impl Fn(T) -> u16,
    ) -> Option<u16> {
        tokens.next().map(|token| token.map_or(u16::MAX, kind))
    }

    let mut lexer = Token::lexer(source);
    let lexer = core::hint::black_box(&mut lexer);
    while let Some(kind) = advance(lexer, kind) {
        rows.push((kind, lexer.span().start as u32, lexer.span().end as u32));
    }
}
