//! A byte-order mark that no rule of the first mode matches.

fn shown(transcript: String) -> String {
    transcript.replace('\u{FEFF}', "BOM")
}

#[test]
fn the_input_starts_after_a_mark_that_comes_as_unmatched() {
    let lex = grammar!([] #[regex(r"\A#!")] Shebang, #[token("a")] A, #[lexer(unmatched)] Rest,);
    assert_eq!(shown(lex("\u{FEFF}#!a")), "Rest(BOM) Shebang(#!) A(a)");
    let lex = grammar!([recovery = run] #[regex(r"\A#!")] Shebang, #[lexer(unmatched)] Rest,);
    assert_eq!(shown(lex("\u{FEFF}#!#!")), "Rest(BOM) Shebang(#!) Rest(#!)");
    assert_eq!(shown(lex("\u{FEFF}?#!")), "Rest(BOM?#!)");
}

#[test]
fn a_rule_of_a_fallbacks_mode_can_take_the_mark() {
    let lex = grammar!([modes(Start, Middle, Body), default_mode = Body,
        fallback(mode = Start, then = begin(Middle)), fallback(mode = Middle, then = begin(Body))]
        #[token("#!", mode = Start)] Shebang, #[regex("[^ ]+")] Text,
    );
    assert_eq!(shown(lex("\u{FEFF}a")), "Text(BOMa)");
}

#[test]
fn a_mark_that_no_mode_takes_causes_no_fallback() {
    let lex = grammar!([modes(Start, Body), fallback(mode = Start, then = begin(Body))]
        #[regex(r"\A#!")] Shebang, #[token("a", mode = Body)] A,
    );
    assert_eq!(lex("\u{FEFF}#!a"), "Shebang(#!) A(a)");
    let lex = grammar!([modes(Start, Body), fallback(mode = Start, then = begin(Body))]
        #[regex(r"\A#!")] Shebang, #[token("a", mode = Body)] A, #[lexer(unmatched)] Rest,
    );
    assert_eq!(shown(lex("\u{FEFF}#!a")), "Rest(BOM) Shebang(#!) A(a)");
}
