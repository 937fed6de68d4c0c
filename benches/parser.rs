// What a user's crate adds around a token enum with values: an error type that owns memory, and a
// parser that branches on each token as a recursive-descent parser does. `translate.rs` fills in the
// patterns that stand in capitals.

type Span = core::ops::Range<usize>;
type Nodes = Vec<(u16, u32, u32)>;

#[derive(Debug, Default, Clone, PartialEq)]
pub enum Error {
    #[default]
    Unexpected,
    TooLong(String),
}

fn number(text: &str) -> Result<u64, Error> {
    let digits = text.bytes().take_while(u8::is_ascii_digit);
    match text.len() {
        0..=400 => Ok(digits.fold(0, |sum: u64, digit| sum.wrapping_mul(10).wrapping_add((digit & 15).into()))),
        _ => Err(Error::TooLong(text.into())),
    }
}

/// Tokens, with one of look-ahead.
trait Input<'s> {
    fn current(&mut self) -> Option<&(Result<Token<'s>, Error>, Span)>;
    fn advance(&mut self);
    /// Whether the token after the current one is a comma.
    fn comma_is_next(&mut self) -> bool;
}

struct Ahead<'s>(Lexer<'s, Token<'s>>, Option<(Result<Token<'s>, Error>, Span)>);

impl<'s> Input<'s> for Ahead<'s> {
    #[inline]
    fn current(&mut self) -> Option<&(Result<Token<'s>, Error>, Span)> {
        self.1.as_ref()
    }

    #[inline(never)]
    fn advance(&mut self) {
        self.1 = self.0.next().map(|token| (token, self.0.span()));
    }

    fn comma_is_next(&mut self) -> bool {
        matches!(self.0.clone().next(), Some(Ok(Token::Comma)))
    }
}

fn group<'s, const PEEKS: bool>(input: &mut impl Input<'s>, nodes: &mut Nodes, depth: u32) {
    while let Some((token, span)) = input.current() {
        let (start, end) = (span.start as u32, span.end as u32);
        let mut node = |value: usize| nodes.push((value as u16, start, end));
        match *token {
            Ok(OPENERS) if depth < 200 => {
                node(1);
                input.advance();
                group::<PEEKS>(input, nodes, depth + 1);
                continue;
            }
            Ok(CLOSERS) if depth > 0 => return input.advance(),
            Ok(SEPARATORS) | Err(_) => {}
            Ok(Token::FIRST(text)) => {
                node(text.len() + usize::from(PEEKS && input.comma_is_next()));
                input.advance();
                while matches!(input.current(), Some((Ok(JOINERS), _))) {
                    input.advance();
                }
                continue;
            }
            Ok(Token::NUMBER(value)) => node(value as usize),
            Ok(TEXTS) => node(text.len()),
            _ => node(2),
        }
        input.advance();
    }
}

fn run<const PEEKS: bool>(source: &str, nodes: &mut Nodes) {
    let mut input = Ahead(Token::lexer(source), None);
    input.advance();
    group::<PEEKS>(&mut input, nodes, 0);
}

#[inline(never)]
pub fn parse(source: &str, nodes: &mut Nodes) {
    run::<false>(source, nodes);
}

/// Parses while looking past each name with a clone of the lexer.
#[inline(never)]
pub fn peek(source: &str, nodes: &mut Nodes) {
    run::<true>(source, nodes);
}

/// Stores tokens and spans, a thousand at a time, as for a parser library.
#[inline(never)]
pub fn store(source: &str, nodes: &mut Nodes) {
    let mut tokens = Vec::with_capacity(1000);
    for (token, span) in Token::lexer(source).spanned() {
        if tokens.len() == 1000 {
            nodes.push((0, span.start as u32, span.end as u32));
            core::hint::black_box(&mut tokens).clear();
        }
        if let Ok(token) = token {
            tokens.push((token, span));
        }
    }
    core::hint::black_box(tokens);
}
