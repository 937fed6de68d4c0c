//! A callback's spelling changes no token.

use lexer_core::{skip as renamed, Lex, Lexer, Skip};

/// The user's own function, which gives a token.
fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) {}

mod own {
    pub fn skip<'s, T: super::Lex<'s>>(_: &mut super::Lexer<'s, T>) -> super::Skip {
        super::Skip
    }
}

#[test]
fn only_a_callback_that_returns_skip_leaves_a_line_unbegun() {
    let lex = grammar!([skip " +"]
        #[token("a")] A,
        #[token("skip", skip)] Keyword,
        #[token("1", lexer_core::skip)] #[token("2", renamed)] #[token("3", renamed::<Self>)] Theirs,
        #[token("4", own::skip)] #[token("5", |_| Skip)] Ours,
        #[token(";")] #[token("\n")] #[lexer(newline)] N,
        #[lexer(indent)] In, #[lexer(dedent)] Out,
    );
    assert_eq!(lex(" skip\na"), "In() Keyword(skip) N(\n) Out() A(a) N()");
    for text in [" 1\na", " 2\na", " 3\na", " 4\na", " 5\na"] {
        assert_eq!(lex(text), "A(a) N()");
    }
}

#[test]
fn a_trivia_rule_whose_callback_is_named_skip_can_give_content() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Token {
        #[token("#", skip)]
        #[lexer(trivia)]
        Comment,
        Pragma,
        #[token("\n")]
        #[lexer(newline)]
        N,
        #[lexer(indent)]
        In,
        #[lexer(dedent)]
        Out,
    }
    fn skip(_: &mut Lexer<Token>) -> Token {
        Token::Pragma
    }
    assert_eq!(crate::support::transcript(Token::lexer(" #")), "In() Pragma(#) N() Out()");
}
