// JavaScript's regexes and templates, as a user of logos lays them over the lexer.

#[derive(Logos)]
#[logos(subpattern atom = r"[^*/\\\[\n]|\\.|\[([^\]\\\n]|\\.)*\]")]
enum Literal {
    #[regex(r"/(?&atom)((?&atom)|\*)*/[a-z]*")]
    Regex,
}

pub struct Layer<'s> {
    lexer: logos::Lexer<'s, Token>,
    span: logos::Span,
    /// For each open brace or template: whether a template goes on after it.
    nesting: Vec<bool>,
    is_in_template: bool,
    has_value: bool,
}

impl<'s> Layer<'s> {
    pub fn new(source: &'s str) -> Self {
        Self { lexer: Token::lexer(source), span: 0..0, nesting: Vec::new(), is_in_template: false, has_value: false }
    }

    fn in_template(&mut self) -> Option<Token> {
        let (rest, mut length) = (self.lexer.remainder().as_bytes(), 0);
        let token = loop {
            match rest.get(length..)? {
                [b'\\', ..] => length += 2,
                [b'`', ..] | [b'$', b'{', ..] if length > 0 => break Token::Template,
                [b'`', ..] => {
                    (length, self.is_in_template) = (1, self.nesting.pop()?);
                    break Token::Backtick;
                }
                [b'$', b'{', ..] => {
                    self.nesting.push(true);
                    (length, self.is_in_template) = (2, false);
                    break Token::DollarLBrace;
                }
                _ => length += 1,
            }
        };
        self.span = self.span.end..self.span.end + length;
        self.lexer.bump(length);
        self.has_value = token == Token::Backtick;
        Some(token)
    }

    #[inline(always)]
    fn advance(&mut self) -> Option<Result<Token, ()>> {
        use Token::*;
        if self.is_in_template {
            return self.in_template().map(Ok);
        }
        let mut token = self.lexer.next()?;
        match token {
            Ok(Slash | SlashEq) if !self.has_value => {
                let mut literal = Literal::lexer(&self.lexer.source()[self.lexer.span().start..]);
                if let Some(Ok(Literal::Regex)) = literal.next() {
                    self.lexer.bump(literal.span().len() - self.lexer.span().len());
                    token = Ok(Regex);
                }
            }
            Ok(LBrace | Backtick) => {
                self.nesting.push(false);
                self.is_in_template = token == Ok(Backtick);
            }
            Ok(RBrace) => self.is_in_template = self.nesting.pop().unwrap_or(false),
            _ => {}
        }
        self.span = self.lexer.span();
        self.has_value = matches!(token, Ok(Ident | PrivateName | Number | String | Regex | RParen | RBracket | PlusPlus | MinusMinus | KwThis | KwSuper | KwTrue | KwFalse | KwNull));
        Some(token)
    }
}
