use lexer_core::Lexer;

#[derive(Lexer)]
enum Builds {
    #[regex("a++")]
    #[regex("b{1,3}+")]
    #[regex(r"\<c")]
    #[regex("[:digit:]+")]
    #[regex(r"(?x) d [ \t]")]
    #[regex("^e")]
    #[regex("f$")]
    #[regex("//.*?")]
    Token,
}

#[derive(Lexer)]
#[lexer(modes(A, B, C: A + B))]
enum DoesNot {
    #[regex("{DIGIT}+")]
    #[regex("a{DIGIT}")]
    #[regex(r"\033")]
    #[regex(r"[\0]")]
    #[regex("(?>a+)(?!b)")]
    #[regex("(?<!a)(?P=b)(?=c)")]
    Token,
}

fn main() {}
