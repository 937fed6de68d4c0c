/// Rust as far as logos can express it: comments do not nest, and raw strings take one `#` at most.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
#[lexer(skip(r"//[^\n]*", allow_greedy = true))]
#[lexer(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
pub enum Token {
    #[regex(r"(r#)?[\p{XID_Start}_]\p{XID_Continue}*")]
    Ident,
    #[regex(r"'[\p{XID_Start}_]\p{XID_Continue}*")]
    Lifetime,
    #[regex("(0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+|[0-9][0-9_]*)([iu](8|16|32|64|128|size))?")]
    Int,
    #[regex(r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][+-]?[0-9_]+)?(f32|f64)?")]
    Float,
    #[regex(r#"[bc]?"([^"\\]|\\(.|\n))*""#)]
    #[regex(r#"[bc]?r"[^"]*""#)]
    #[regex(r##"[bc]?r#"([^"]|"+[^"#])*"+#"##)]
    String,
    #[regex(r"b?'([^'\\\n]|\\[^\n]|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F_]+\})'")]
    Char,

    #[token("(")] LParen,      #[token(")")] RParen,
    #[token("[")] LBracket,    #[token("]")] RBracket,
    #[token("{")] LBrace,      #[token("}")] RBrace,
    #[token(";")] Semi,        #[token(",")] Comma,
    #[token(".")] Dot,         #[token("..")] DotDot,
    #[token("...")] DotDotDot, #[token("..=")] DotDotEq,
    #[token(":")] Colon,       #[token("::")] ColonColon,
    #[token("->")] MinusGt,    #[token("=>")] EqGt,
    #[token("#")] Hash,        #[token("$")] Dollar,
    #[token("?")] Question,    #[token("@")] At,
    #[token("~")] Tilde,       #[token("+")] Plus,
    #[token("-")] Minus,       #[token("*")] Star,
    #[token("/")] Slash,       #[token("%")] Percent,
    #[token("^")] Caret,       #[token("!")] Bang,
    #[token("&")] Amp,         #[token("|")] Pipe,
    #[token("&&")] AmpAmp,     #[token("||")] PipePipe,
    #[token("<<")] LtLt,       #[token(">>")] GtGt,
    #[token("+=")] PlusEq,     #[token("-=")] MinusEq,
    #[token("*=")] StarEq,     #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,  #[token("^=")] CaretEq,
    #[token("&=")] AmpEq,      #[token("|=")] PipeEq,
    #[token("<<=")] LtLtEq,    #[token(">>=")] GtGtEq,
    #[token("=")] Eq,          #[token("==")] EqEq,
    #[token("!=")] BangEq,     #[token(">")] Gt,
    #[token("<")] Lt,          #[token(">=")] GtEq,
    #[token("<=")] LtEq,

    #[token("as")] KwAs,             #[token("async")] KwAsync,
    #[token("await")] KwAwait,       #[token("break")] KwBreak,
    #[token("const")] KwConst,       #[token("continue")] KwContinue,
    #[token("crate")] KwCrate,       #[token("dyn")] KwDyn,
    #[token("else")] KwElse,         #[token("enum")] KwEnum,
    #[token("extern")] KwExtern,     #[token("false")] KwFalse,
    #[token("fn")] KwFn,             #[token("for")] KwFor,
    #[token("if")] KwIf,             #[token("impl")] KwImpl,
    #[token("in")] KwIn,             #[token("let")] KwLet,
    #[token("loop")] KwLoop,         #[token("match")] KwMatch,
    #[token("mod")] KwMod,           #[token("move")] KwMove,
    #[token("mut")] KwMut,           #[token("pub")] KwPub,
    #[token("ref")] KwRef,           #[token("return")] KwReturn,
    #[token("self")] KwSelf,         #[token("Self")] KwSelfType,
    #[token("static")] KwStatic,     #[token("struct")] KwStruct,
    #[token("super")] KwSuper,       #[token("trait")] KwTrait,
    #[token("true")] KwTrue,         #[token("type")] KwType,
    #[token("unsafe")] KwUnsafe,     #[token("use")] KwUse,
    #[token("where")] KwWhere,       #[token("while")] KwWhile,
}
