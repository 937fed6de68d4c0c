//! Text up to a delimiter, and lazy heads.

#[test]
fn text_goes_up_to_the_delimiter_or_the_end() {
    let lex = grammar!([] #[regex(until = r"\{\{")] Text, #[token("{{")] Open,);
    assert_eq!(lex("a{b{{{{é{"), "Text(a{b) Open({{) Open({{) Text(é{)");
    assert_eq!(lex(&format!("{}{{{{", "x{".repeat(99) + "x")).matches("Text").count(), 1);
}

#[test]
fn the_delimiter_is_sought_after_the_pattern() {
    let lex = grammar!([skip r"\r?\n"] #[token("#", until = r"#|\r?\n")] Note,);
    assert_eq!(lex("#a\r#b\r\n##"), "Note(#a\r) Note(#b) Note(#) Note(#)");
}

#[test]
fn a_lazy_head_ends_where_its_context_first_follows() {
    let lex = grammar!([] #[regex("#.*?", followed_by = r"\r?\n")] Note, #[regex(r"\r?\n")] End,);
    assert_eq!(lex("#a\r\n"), "Note(#a) End(\r\n)");
    let lex =
        grammar!([] #[regex(".+?", followed_by = r"<|\z")] Text, #[token("<", priority = 9)] Open,);
    assert_eq!(lex("a<"), "Text(a) Open(<)");
}

#[test]
fn blanks_that_begin_the_delimiter_end_the_text() {
    let (text, tail) = ("some  text % of }  more than one vector", "-".repeat(40));
    let lex = grammar!([] #[regex(until = r"\s*%\}")] Text, #[regex(r"\s*%\}")] End);
    for blanks in ["", " ", "\t \u{2003} ", &" ".repeat(100)] {
        let found = lex(&format!("{text}{blanks}%}}{tail}"));
        assert_eq!(found, format!("Text({text}) End({blanks}%}}) Text({tail})"));
    }
    let lex = grammar!([] #[regex(until = r"(?m)^ *END$")] Text, #[regex(r" *END\n")] End);
    let found = lex(&format!("{text} END\n  END \n  END\n{tail}"));
    assert_eq!(found, format!("Text({text} END\n  END \n) End(  END\n) Text({tail})"));
    let lex = grammar!([] #[regex(until = r"(?m) *$")] Text, #[regex(r" +")] Blanks);
    assert_eq!(lex(&format!("{text}{:40}", "")), format!("Text({text}) Blanks({:40})", ""));
}
