use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(skip("s", message = "no"), reject("j", joins_lines = true))]
enum Misused {
    #[regex(r"(?<a>a)\k<a>")]
    OutsideCloser,
    #[regex("(?<b>b)", closer = r"\k<b>+")]
    InRepeat,
    #[regex("(?<c>c)", closer = r"\k<c>\k<c>")]
    Twice,
    #[regex("(?<tag>d)", closer = r"\k<tga>")]
    Unknown,
    #[regex("(?<body>e)", closer = "e")]
    OwnBody,
    #[regex("f", closer = "f", followed_by = "g")]
    WithContext,
    #[regex("h(?<=: *)h")]
    Unbounded,
    #[lexer(unmatched, mode = B)]
    Rest,
}

fn main() {}
