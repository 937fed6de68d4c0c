//! `resume_line`.

use lexer_core::edit::State;
use lexer_core::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Note), skip " +", skip(r"\n", mode = Note))]
enum Token {
    #[regex("[a-z]", mode = *)]
    Name,
    #[token("(")]
    #[lexer(open)]
    Open,
    #[token(")")]
    #[lexer(close)]
    Close,
    #[token("{", then = push(Note))]
    #[token("}", mode = Note, then = pop)]
    Brace,
    #[token("\n")]
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    In,
    #[lexer(dedent)]
    Out,
}

#[test]
fn lines_whose_ends_give_no_token_keep_the_state() {
    for text in ["a\n b\n\n c\nd\n", "(\n a\n)\n", "{\na\n}\n"] {
        let (mut state, mut tokens) = (State::default(), Vec::new());
        for line in text.split_inclusive('\n') {
            let mut lexer = Lexer::<Token>::resume_line(line, &state);
            tokens.extend(&mut lexer);
            state = lexer.save_state();
        }
        assert_eq!(tokens, Vec::from_iter(Token::lexer(text)), "{text:?}");
    }
}
