// The ways in which programs take tokens. Each adds rows of (kind, start, end) to `rows`.

/// By recursive descent, with one token of look-ahead and a branch on each token's kind. It knows no
/// grammar, so the number of a kind gives it its part: an atom, an opener, a closer or a separator.
#[inline(never)]
pub fn parse(source: &str, rows: &mut Vec<(u16, u32, u32)>) {
    type Row = (u16, u32, u32);

    fn group(next: &mut dyn FnMut() -> Option<Row>, rows: &mut Vec<Row>, depth: u32) {
        while let Some((kind, start, end)) = next() {
            match kind % 4 {
                1 if depth < 8 => {
                    rows.push((kind, start, start));
                    group(next, rows, depth + 1);
                }
                2 if depth > 0 => return,
                3 => {}
                _ => rows.push((kind, start, end)),
            }
        }
    }

    let mut lexer = Token::lexer(source);
    let mut next = || {
        let kind = lexer.next()?.map_or(u16::MAX, kind);
        Some((kind, lexer.span().start as u32, lexer.span().end as u32))
    };
    group(&mut next, rows, 0);
}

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
