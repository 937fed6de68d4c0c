use lexer_core::Lexer;

/// HTML, as the WHATWG's tokenizer cuts it, with character references left in the text. Scripts,
/// styles, titles, text areas and inline frames hold raw text; the obsolete elements that do so are
/// taken as ordinary ones.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(ignore(ascii_case), default_mode = Tag)]
#[lexer(modes(
    Data, Tag, Value,
    ScriptTag: Tag, StyleTag: Tag, TitleTag: Tag, AreaTag: Tag, FrameTag: Tag,
    Script, Style, Title, Area, Frame, Escaped, EscapedTwice,
))]
#[lexer(skip(r"[\t\n\f\r ]+", mode(Tag, Value)))]
#[lexer(subpattern edge = r"[\t\n\f\r />]", subpattern name = "[a-z][^(?&edge)]*")]
#[lexer(fallback(mode = Value, then = pop))]
#[lexer(fallback(mode = Script, then = begin(Data)), fallback(mode = Style, then = begin(Data)))]
#[lexer(fallback(mode = Title, then = begin(Data)), fallback(mode = Area, then = begin(Data)))]
#[lexer(fallback(mode = Frame, then = begin(Data)), fallback(mode = Escaped, then = begin(Script)))]
#[rustfmt::skip]
pub enum Token {
    #[regex(until = "<[a-z!?]|</(?s:.)", mode = Data)]
    #[regex(until = "</style(?&edge)", mode = Style)]
    #[regex(until = "</title(?&edge)", mode = Title)]
    #[regex(until = "</textarea(?&edge)", mode = Area)]
    #[regex(until = "</iframe(?&edge)", mode = Frame)]
    #[regex(until = "</script(?&edge)|<!--", mode = Script)]
    // In what looks like a comment, a script may write another script's tags.
    #[token("<!", followed_by = "--", mode = Script, then = begin(Escaped))]
    #[regex(until = "</?script(?&edge)|-->", mode = Escaped)]
    #[regex("<script(?&edge)", mode = Escaped, then = begin(EscapedTwice))]
    #[regex(until = "</script(?&edge)|-->", mode = EscapedTwice)]
    #[regex("</script(?&edge)", mode = EscapedTwice, then = begin(Escaped))]
    #[token("-->", mode = EscapedTwice, then = begin(Script))]
    Text,

    #[regex(r"<!--(-?>|(?s).*?(--!?>|\z))", mode = Data)]
    #[regex("<(!([^->][^>]*|-([^->][^>]*)?)?|([?]|/[^a-z>])[^>]*)>?|</>", mode = Data, priority = 1)]
    #[lexer(name = "comment")]
    Comment,
    #[regex("<!doctype[^>]*>?", mode = Data)]
    Doctype,

    #[regex("<(?&name)", mode = Data, then = begin(Tag))]
    #[token("<script", mode = Data, then = begin(ScriptTag))]
    #[token("<style", mode = Data, then = begin(StyleTag))]
    #[token("<title", mode = Data, then = begin(TitleTag))]
    #[token("<textarea", mode = Data, then = begin(AreaTag))]
    #[token("<iframe", mode = Data, then = begin(FrameTag))]
    StartTag,
    #[regex("</(?&name)", mode = Data, then = begin(Tag))]
    EndTag,
    #[token(">", then = begin(Data))]
    #[token(">", mode = ScriptTag, then = begin(Script))]
    #[token(">", mode = StyleTag, then = begin(Style))]
    #[token(">", mode = TitleTag, then = begin(Title))]
    #[token(">", mode = AreaTag, then = begin(Area))]
    #[token(">", mode = FrameTag, then = begin(Frame))]
    Gt,
    #[token("/")]
    Slash,

    #[regex("[^=(?&edge)]+")]
    #[regex("=[^=(?&edge)]*", not_after(Attribute))]
    Attribute,
    #[token("=", after(Attribute), then = push(Value))]
    Eq,
    #[regex(r#""[^"]*"?|'[^']*'?|[^\t\n\f\r >"'][^\t\n\f\r >]*"#, mode = Value, then = pop)]
    #[lexer(name = "value")]
    String,
}
