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
