/// A language of the C family for an editor: blanks and comments are tokens too.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
pub enum Token {
    #[regex(r"[ \t\r\n]+")]
    Blank,
    #[regex(r"//[^\n]*", allow_greedy = true)]
    #[regex(r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
    Comment,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("fn|let|if|else|match|for|in|while|return|struct|enum|impl|pub|use|self|mut")]
    Keyword,
    #[regex(r"[0-9][0-9_]*(\.[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\]|\\(.|\n))*""#)]
    String,
    #[regex(r"[-+*/%^&|<>=!]=?|&&|\|\||->|=>|::|\.\.")]
    Operator,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"[.,;:#?'$@\\~]")]
    Mark,
}
