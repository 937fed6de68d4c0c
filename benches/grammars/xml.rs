/// XML, with one mode for text and one for the inside of tags.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(modes(Content, Tag), skip(r"[ \t\r\n]+", mode = Tag))]
pub enum Token {
    #[regex("[^<]+")]
    Text,
    #[regex("<!--([^-]|-[^-])*-->")]
    Comment,
    #[regex("<[/?]?", then = begin(Tag))]
    Open,
    #[regex("[/?]?>", mode = Tag, then = begin(Content))]
    Close,
    #[regex("[A-Za-z_:][A-Za-z0-9_:.-]*", mode = Tag)]
    Name,
    #[token("=", mode = Tag)]
    Eq,
    #[regex(r#""[^"]*"|'[^']*'"#, mode = Tag)]
    Value,
}
