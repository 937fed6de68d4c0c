use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(tokens("(?<Nmae>a)b"))]
#[lexer(tokens("(?<Pair>c)d"))]
#[lexer(tokens("(?<Name>e)+"))]
#[lexer(tokens("(?<Name>f(?<Name>g))"))]
#[lexer(tokens("(?<Name>h)(?=(?<Name>i))"))]
#[lexer(tokens("j"))]
#[lexer(tokens("(?<Name>k)", |_| ()))]
#[lexer(tokens("(?<Name>l)", joins_lines = true))]
#[lexer(tokens("(?<Name>m)(?<Name>n)", closer = r"\k<Name>"))]
enum Groups {
    Name,
    Pair(u8, u8),
}

#[derive(Lexer)]
#[lexer(modes(One, Two), fallback(mode = Two, then(pop, pop)))]
enum Empty {
    #[regex("a*", |_| (), then = push)]
    Called,
    #[regex("(?=b)")]
    Stuck,
    #[regex("c*", followed_by = "d", then = pop)]
    Headless,
    #[regex("e*", closer = "f")]
    Opener,
    #[token("g", then(pop, jump))]
    Unknown,
}

#[derive(Lexer)]
enum Long {
    #[regex("a(?=.*b(?!.*c))")]
    Inner,
}

#[derive(Lexer)]
enum Divided<'s> {
    #[regex("(a+)(?!.*b)(a+)")]
    Pair(&'s str, &'s str),
}

#[derive(Lexer)]
enum Overtaken {
    #[regex("<|<-.+?>", followed_by = "(?:[^=][^=])*=|b")]
    Arrow,
}

fn main() {}
