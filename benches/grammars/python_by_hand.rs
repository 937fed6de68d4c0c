// Python's blocks, as a user of logos lays them over the lexer.

pub struct Layer<'s> {
    lexer: logos::Lexer<'s, Token>,
    span: logos::Span,
    levels: Vec<usize>,
    brackets: usize,
    /// The start of the line, until it has a token.
    line_start: Option<usize>,
    /// A line's first token, and its width, while the levels change.
    waiting: Option<(Result<Token, ()>, usize)>,
}

impl<'s> Layer<'s> {
    pub fn new(source: &'s str) -> Self {
        let lexer = Token::lexer(source);
        Self { lexer, span: 0..0, levels: vec![0], brackets: 0, line_start: Some(0), waiting: None }
    }

    #[inline(always)]
    fn advance(&mut self) -> Option<Result<Token, ()>> {
        loop {
            if let Some((token, width)) = self.waiting {
                self.span = self.lexer.span().start..self.lexer.span().start;
                let innermost = self.levels[self.levels.len() - 1];
                if width > innermost {
                    self.levels.push(width);
                    return Some(Ok(Token::Indent));
                } else if width < innermost {
                    self.levels.pop();
                    return Some(Ok(Token::Dedent));
                }
                (self.waiting, self.span) = (None, self.lexer.span());
                return Some(token);
            }
            let token = self.lexer.next();
            self.span = self.lexer.span();
            match token {
                None if self.line_start.replace(0).is_none() => return Some(Ok(Token::Newline)),
                None => return (self.levels.len() > 1).then(|| self.levels.pop()).map(|_| Ok(Token::Dedent)),
                Some(Ok(Token::Newline)) if self.brackets > 0 => continue,
                Some(Ok(Token::Newline)) if self.line_start.replace(self.span.end).is_some() => continue,
                Some(Ok(Token::Newline)) => return token,
                Some(Ok(Token::LParen | Token::LBracket | Token::LBrace)) => self.brackets += 1,
                Some(Ok(Token::RParen | Token::RBracket | Token::RBrace)) => self.brackets -= 1,
                Some(_) => {}
            }
            let Some(start) = self.line_start.take() else { return token };
            let blanks = self.lexer.source()[start..self.span.start].bytes();
            let width = blanks.fold(0, |width, byte| if byte == b'\t' { width / 8 * 8 + 8 } else { width + 1 });
            self.waiting = Some((token?, width));
        }
    }
}
