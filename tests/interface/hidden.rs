//! One grammar for a compiler and a formatter: `hidden`, `otherwise` and `set`.

#[test]
fn after_looks_through_a_hidden_token() {
    let lex = grammar!([skip " ", set NAMED = (Name), set VALUE = (NAMED, Regex)]
        #[regex("[a-z]")] Name, #[token("/")] Slash, #[regex("/[a-z ]+/", not_after(VALUE))] Regex,
        #[regex(r"/\*.*?\*/")] #[lexer(hidden)] Comment,);
    assert_eq!(lex("a /*c*/ / b / c"), "Name(a) Comment(/*c*/) Slash(/) Name(b) Slash(/) Name(c)");
    assert_eq!(lex("/*c*/ / b /"), "Comment(/*c*/) Regex(/ b /)");
}

#[test]
fn with_otherwise_every_byte_of_an_indented_text_is_given() {
    let lex = grammar!([]
        #[regex("[a-z]")] Name, #[regex("#.*| +")] #[lexer(hidden)] Aside,
        #[token("(")] #[lexer(open)] Open, #[token(")")] #[lexer(close)] Close,
        #[token("\n")] #[lexer(newline, otherwise = Nl)] Newline, Nl,
        #[lexer(indent)] In, #[lexer(dedent)] Out,);
    assert_eq!(
        lex("a\n\n# c\n(b\n)\n"),
        "Name(a) Newline(\n) Nl(\n) Aside(# c) Nl(\n) Open(() Name(b) Nl(\n) Close()) Newline(\n)"
    );
    assert_eq!(lex("a\n b"), "Name(a) Newline(\n) Aside( ) In() Name(b) Newline() Out()");
}

#[test]
fn a_parser_library_gets_no_hidden_token_and_plain_texts() {
    #[derive(lexer_core::Lexer)]
    #[lexer(display = text)]
    enum Token<'s> {
        #[token("=")]
        Equals,
        #[regex("'[^']*'")]
        Text(&'s str),
        #[regex("[0-9]+")]
        Number(u8),
        #[regex("#[a-z]+")]
        #[lexer(name = "a tag")]
        Tag(Vec<u8>),
        #[token(" ")]
        #[lexer(hidden)]
        Blank,
    }
    let shown = Token::lexer("= '\x1B' 07 #a ?").visible().map(|item| match item {
        Ok((token, span)) => format!("{token} {span:?}"),
        Err(error) => format!("! {:?}", error.span),
    });
    assert_eq!(
        Vec::from_iter(shown),
        ["= 0..1", r"'\u{1b}' 2..5", "7 6..8", "a tag 9..11", "! 12..13"]
    );
}
