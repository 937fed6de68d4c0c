use lexer_core::Lexer;

#[derive(Lexer)]
enum Groups<'s> {
    #[regex("(?<valeu>[0-9]+)(?<unit>px)?")]
    Length { value: u8, unit: &'s str },
    #[regex("a(b)")]
    Pair(char, char),
    #[regex("'(?<text>.)'", capture = body)]
    Missing(char),
    #[regex("x(?<x>.)", |_| 'x', capture = x)]
    Both(char),
}

struct Opaque;

#[derive(Clone, Debug, Default, PartialEq)]
struct Error;

#[derive(Lexer)]
#[lexer(error = Error)]
enum Types {
    #[regex("[a-z]")]
    Unparsed(Opaque),
    #[regex("[0-9]", |lex| lex.slice().parse())]
    Number(u8),
    #[token("<", |lex| lex.bump_past(">"))]
    Tag,
}

fn main() {}
