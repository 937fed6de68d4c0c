use lexer_core::Lexer;

/// Python 3.11, with its blocks.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\f]+")]
#[lexer(skip r"\\\r?\n")]
#[lexer(skip r"#[^\r\n]*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern power = "[eE][+-]?(?&digits)")]
#[lexer(subpattern prefix = "([rRuUfFbB]|[rR][fFbB]|[fFbB][rR])?")]
#[lexer(subpattern escape = r"\\(.|\r?\n)")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"\r?\n")]
    #[lexer(newline)] Newline,
    #[lexer(indent)] Indent,
    #[lexer(dedent)] Dedent,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Ident,
    #[regex("0[xX](_?[0-9a-fA-F])+|0[bB](_?[01])+|0[oO](_?[0-7])+")]
    #[regex("0(_?0)*|[1-9](_?[0-9])*|(?&digits)[jJ]")]
    #[regex(r"(((?&digits)\.(?&digits)?|\.(?&digits))(?&power)?|(?&digits)(?&power))[jJ]?")]
    #[lexer(name = "number")]
    Number,
    #[regex(r#"(?&prefix)"([^"\\\n]|(?&escape))*""#)]
    #[regex(r"(?&prefix)'([^'\\\n]|(?&escape))*'")]
    #[regex(r#"(?&prefix)"""("{0,2}([^"\\]|(?&escape)))*""""#)]
    #[regex(r"(?&prefix)'{3}('{0,2}([^'\\]|(?&escape)))*'{3}")]
    #[lexer(name = "string")]
    String,

    #[token("(")] #[lexer(open)] LParen,   #[token(")")] #[lexer(close)] RParen,
    #[token("[")] #[lexer(open)] LBracket, #[token("]")] #[lexer(close)] RBracket,
    #[token("{")] #[lexer(open)] LBrace,   #[token("}")] #[lexer(close)] RBrace,

    #[token("+")] Plus,           #[token("-")] Minus,          #[token("*")] Star,
    #[token("/")] Slash,          #[token("//")] SlashSlash,    #[token("%")] Percent,
    #[token("**")] StarStar,      #[token("@")] At,             #[token("&")] Amp,
    #[token("|")] Pipe,           #[token("^")] Caret,          #[token("~")] Tilde,
    #[token("<<")] LtLt,          #[token(">>")] GtGt,          #[token("<")] Lt,
    #[token(">")] Gt,             #[token("<=")] LtEq,          #[token(">=")] GtEq,
    #[token("==")] EqEq,          #[token("!=")] BangEq,        #[token("=")] Eq,
    #[token(":=")] ColonEq,       #[token("+=")] PlusEq,        #[token("-=")] MinusEq,
    #[token("*=")] StarEq,        #[token("/=")] SlashEq,       #[token("//=")] SlashSlashEq,
    #[token("%=")] PercentEq,     #[token("**=")] StarStarEq,   #[token("@=")] AtEq,
    #[token("&=")] AmpEq,         #[token("|=")] PipeEq,        #[token("^=")] CaretEq,
    #[token("<<=")] LtLtEq,       #[token(">>=")] GtGtEq,       #[token("->")] MinusGt,
    #[token(":")] Colon,          #[token(",")] Comma,          #[token(".")] Dot,
    #[token(";")] Semi,           #[token("...")] DotDotDot,

    #[token("False")] KwFalse,       #[token("None")] KwNone,
    #[token("True")] KwTrue,         #[token("and")] KwAnd,
    #[token("as")] KwAs,             #[token("assert")] KwAssert,
    #[token("async")] KwAsync,       #[token("await")] KwAwait,
    #[token("break")] KwBreak,       #[token("class")] KwClass,
    #[token("continue")] KwContinue, #[token("def")] KwDef,
    #[token("del")] KwDel,           #[token("elif")] KwElif,
    #[token("else")] KwElse,         #[token("except")] KwExcept,
    #[token("finally")] KwFinally,   #[token("for")] KwFor,
    #[token("from")] KwFrom,         #[token("global")] KwGlobal,
    #[token("if")] KwIf,             #[token("import")] KwImport,
    #[token("in")] KwIn,             #[token("is")] KwIs,
    #[token("lambda")] KwLambda,     #[token("nonlocal")] KwNonlocal,
    #[token("not")] KwNot,           #[token("or")] KwOr,
    #[token("pass")] KwPass,         #[token("raise")] KwRaise,
    #[token("return")] KwReturn,     #[token("try")] KwTry,
    #[token("while")] KwWhile,       #[token("with")] KwWith,
    #[token("yield")] KwYield,
}
