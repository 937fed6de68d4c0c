use lexer_core::Lexer;

trait Trimmed<'s> {
    fn slice(&mut self) -> &'s str;
}

impl<'s> Trimmed<'s> for Lexer<'s, Token<'s>> {
    fn slice(&mut self) -> &'s str {
        Lexer::slice(self).trim()
    }
}

#[derive(Lexer)]
enum Token<'s> {
    #[regex(" *[a-z]+", |lex| lex.slice())]
    Word(&'s str),
    #[lexer(unmatched)]
    Rest(u32),
}

fn main() {}
