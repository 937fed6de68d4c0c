// The ways in which programs take tokens. Each adds rows of (kind, start, end) to `rows`.

/// By recursive descent, with one token of look-ahead and a branch on each token's kind. It knows no
/// grammar, so the number of a kind gives it its part: an atom, an opener, a closer or a separator.
#[inline(never)]
pub fn parse(source: &str, rows: &mut Vec<(u16, u32, u32)>) {
    type Row = (u16, u32, u32);

    fn group(advance: &mut impl FnMut(&mut Row) -> bool, rows: &mut Vec<Row>, depth: u32) {
        let mut next = Row::default();
        while advance(&mut next) {
            let (kind, start, end) = next;
            match kind % 4 {
                1 if depth < 8 => {
                    rows.push((kind, start, start));
                    group(advance, rows, depth + 1);
                }
                2 if depth > 0 => return,
                3 => {}
                _ => rows.push((kind, start, end)),
            }
        }
    }

    fn whole(mut advance: impl FnMut(&mut Row) -> bool, rows: &mut Vec<Row>) {
        group(&mut advance, rows, 0);
    }

    let mut lexer = Token::lexer(source);
    whole(
        // Left to the optimiser, one lexer's side would have this call and the other's not.
        #[inline(never)]
        |next| {
            let Some(token) = lexer.next() else { return false };
            *next = (token.map_or(u16::MAX, kind), lexer.span().start as u32, lexer.span().end as u32);
            true
        },
        rows,
    );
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
