use lexer_core::{Filter, Lexer};

#[derive(Lexer)]
#[lexer(skip r"\s+", skip(r"/\*", closer = r"\*/"), skip("REM", closer = "\n"))]
enum Pairs {
    #[regex(r"/\*\*", closer = r"\*/")]
    Doc,
    #[regex("[A-Z]+")]
    Name,
    #[token("\n")]
    Newline,
}

#[derive(Lexer)]
#[lexer(skip r"[^\S\n]+", skip(r"/\*", closer = r"\*/"), skip(r"REM\b", closer = "\n"))]
enum Mended {
    #[regex(r"/\*\*(?!/)", closer = r"\*/")]
    Doc,
    #[regex("[A-Z]+")]
    Name,
    #[token("\n")]
    Newline,
}

#[derive(Lexer)]
enum Groups<'s> {
    #[regex("<", closer = "(?<end>[0-9])>")]
    #[regex("a(?=(?<end>[0-9]))")]
    Tag { end: Option<&'s str> },
    #[regex(r"\[(?<tag>\w+)", closer = r"\k<tag>\]", ignore(case))]
    Element,
}

#[derive(Lexer)]
enum Closer {
    #[token("[", closer = r"\([^)]*\)|;")]
    Link,
}

#[derive(Lexer)]
enum Filtered {
    #[regex("#.*", |lex| if lex.slice() == "#" { Filter::Skip } else { Filter::Emit(()) })]
    Comment,
    #[token("\n")]
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

fn main() {
    Mended::lexer("").cursor().eat(());
    Mended::lexer("").cursor().expected();
}
