use lexer_core::edit::State;
use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(streamable, extras = Vec<usize>)]
enum Counted {
    #[token("a", |lex| lex.extras.push(1))]
    Token,
}

fn main() {
    let line = Lexer::<Counted>::resume_line_with_extras("aa", &State::default(), vec![0]);
    let mut cursor = line.cursor();
    assert_eq!((cursor.by_ref().count(), cursor.lexer().extras.len()), (2, 3));
}
