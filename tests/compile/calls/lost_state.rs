use lexer_core::edit::State;
use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Modal {
    #[token("a", mode = *)]
    Token,
}

#[derive(Lexer)]
enum Anchored {
    #[regex("(?m)^#")]
    Token,
}

#[derive(Lexer)]
enum Commented {
    #[token("/*", closer = r"\*/")]
    Comment,
}

#[derive(Lexer)]
#[lexer(streamable, extras = Vec<usize>)]
enum Counted {
    #[token("a", |lex| lex.extras.push(1))]
    Token,
}

fn main() {
    Modal::lexer("a").morph::<Anchored>();
    Lexer::<Modal>::new_partial("a");
    Lexer::<Anchored>::new_partial("#");
    Lexer::<Commented>::resume_line("/* a\n", &State::default());
    Lexer::<Counted>::resume_line("a\n", &State::default());
    Counted::lexer("a").cursor().unpeek();
}
