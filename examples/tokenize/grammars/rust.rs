use lexer_core::Lexer;

/// Rust, with nested comments and raw strings of any depth.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"\p{Pattern_White_Space}+", skip "//.*", skip r"\A#! */.*")]
#[lexer(skip(r"/\*", closer = r"\*/", nested = r"/\*", name = "comment"))]
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern digits = "[0-9][0-9_]*", subpattern power = "[eE][+-]?_*(?&digits)")]
#[rustfmt::skip]
pub enum Token {
    #[regex("(r#)?(?&name)")]
    Ident,
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    #[regex("(0x[0-9a-fA-F_]+|(?&digits))(?&name)?")]
    Int,
    #[regex(r"(?&digits)(\.(?&digits)(?&power)?|(?&power))(?&name)?")]
    // `1.` is a number, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,
    #[regex(r#"[bc]?"([^"\\]|\\(.|\n))*""#)]
    #[regex(r#"[bc]?r(?<hashes>#*)""#, closer = r#""\k<hashes>"#)]
    #[lexer(name = "string")]
    String,
    #[regex(r"b?'([^'\\\n]|\\.|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F_]+\})'")]
    #[lexer(name = "character")]
    Char,

    #[token("(")] LParen,      #[token(")")] RParen,      #[token("[")] LBracket,
    #[token("]")] RBracket,    #[token("{")] LBrace,      #[token("}")] RBrace,
    #[token(";")] Semi,        #[token(",")] Comma,       #[token(".")] Dot,
    #[token("..")] DotDot,     #[token("...")] DotDotDot, #[token("..=")] DotDotEq,
    #[token(":")] Colon,       #[token("::")] ColonColon, #[token("->")] MinusGt,
    #[token("=>")] EqGt,       #[token("#")] Hash,        #[token("$")] Dollar,
    #[token("?")] Question,    #[token("@")] At,          #[token("~")] Tilde,
    #[token("+")] Plus,        #[token("-")] Minus,       #[token("*")] Star,
    #[token("/")] Slash,       #[token("%")] Percent,     #[token("^")] Caret,
    #[token("!")] Bang,        #[token("&")] Amp,         #[token("|")] Pipe,
    #[token("&&")] AmpAmp,     #[token("||")] PipePipe,   #[token("<<")] LtLt,
    #[token(">>")] GtGt,       #[token("+=")] PlusEq,     #[token("-=")] MinusEq,
    #[token("*=")] StarEq,     #[token("/=")] SlashEq,    #[token("%=")] PercentEq,
    #[token("^=")] CaretEq,    #[token("&=")] AmpEq,      #[token("|=")] PipeEq,
    #[token("<<=")] LtLtEq,    #[token(">>=")] GtGtEq,    #[token("=")] Eq,
    #[token("==")] EqEq,       #[token("!=")] BangEq,     #[token(">")] Gt,
    #[token("<")] Lt,          #[token(">=")] GtEq,       #[token("<=")] LtEq,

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
