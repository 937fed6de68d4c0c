// `xml.rs` as logos has to do it: an enum for each mode, and `morph` between them.

#[derive(Logos, Clone)]
enum Content {
    #[regex("[^<]+")]
    Text,
    #[regex("<!--([^-]|-[^-])*-->")]
    Comment,
    #[regex("<[/?]?")]
    Open,
}

#[derive(Logos, Clone)]
#[logos(skip r"[ \t\r\n]+")]
enum Tag {
    #[regex("[/?]?>")]
    Close = 3,
    #[regex("[A-Za-z_:][A-Za-z0-9_:.-]*")]
    Name,
    #[token("=")]
    Eq,
    #[regex(r#""[^"]*"|'[^']*'"#)]
    Value,
}

enum Token<'s> {
    Content(logos::Lexer<'s, Content>),
    Tag(logos::Lexer<'s, Tag>),
}

impl<'s> Token<'s> {
    fn lexer(source: &'s str) -> Self {
        Self::Content(Content::lexer(source))
    }

    fn span(&self) -> logos::Span {
        match self {
            Self::Content(lexer) => lexer.span(),
            Self::Tag(lexer) => lexer.span(),
        }
    }

    fn spanned(mut self) -> impl Iterator<Item = (Result<u16, ()>, logos::Span)> + 's {
        std::iter::from_fn(move || Some((self.next()?, self.span())))
    }
}

impl Iterator for Token<'_> {
    type Item = Result<u16, ()>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(match self {
            Self::Content(lexer) => {
                let token = lexer.next()?;
                if let Ok(Content::Open) = token {
                    *self = Self::Tag(lexer.clone().morph());
                }
                token.map(|token| token as u16)
            }
            Self::Tag(lexer) => {
                let token = lexer.next()?;
                if let Ok(Tag::Close) = token {
                    *self = Self::Content(lexer.clone().morph());
                }
                token.map(|token| token as u16)
            }
        })
    }
}

fn kind(kind: u16) -> u16 {
    kind
}
