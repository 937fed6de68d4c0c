/// CSS: names hold hyphens, and may start with one.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n\f]+")]
#[lexer(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
#[lexer(subpattern tail = r"([a-zA-Z0-9_\-[^\x00-\x7F]]|\\[^\n])")]
#[lexer(subpattern name = r"(--|-?[a-zA-Z_[^\x00-\x7F]])(?&tail)*")]
#[lexer(subpattern number = r"[+-]?([0-9]+(\.[0-9]+)?|\.[0-9]+)")]
pub enum Token {
    #[regex("(?&name)")]
    Ident,
    #[regex(r"(?&name)\(")]
    Function,
    #[regex("@(?&name)")]
    AtKeyword,
    #[regex("#(?&tail)+")]
    Hash,
    #[regex("(?&number)")]
    Number,
    #[regex("(?&number)%")]
    Percentage,
    #[regex("(?&number)(?&name)")]
    Dimension,
    #[regex(r#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'"#)]
    String,
    #[token("!important", ignore(case))]
    Important,
    #[regex("[~|^$*]?=")]
    Match,
    #[regex("[-+*/>~&|<]")]
    Sign,
    #[token(".")] Dot,       #[token(":")] Colon,     #[token(";")] Semi,
    #[token(",")] Comma,     #[token("(")] LParen,    #[token(")")] RParen,
    #[token("[")] LBracket,  #[token("]")] RBracket,  #[token("{")] LBrace,
    #[token("}")] RBrace,
}
