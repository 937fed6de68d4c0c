use lexer_core::Lexer;

/// C11 before preprocessing, with the names of C23.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n\f\v]+")]
#[lexer(skip r"\\\n")]
#[lexer(skip r"//[^\n]*")]
#[lexer(skip(r"/\*[^*]*\*+([^/*][^*]*\*+)*/", name = "comment"))]
#[lexer(reject(r"/\*([^*]|\*+[^*/])*\**", message = "this comment is never closed"))]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Ident,
    #[regex("(0[xX][0-9a-fA-F]+|0[bB][01]+|[0-9]+)[uUlL]*")]
    Int,
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?")]
    #[regex("[0-9]+[eE][+-]?[0-9]+[fFlL]?")]
    #[regex(r"0[xX][0-9a-fA-F]*\.?[0-9a-fA-F]*[pP][+-]?[0-9]+[fFlL]?")]
    #[lexer(name = "number")]
    Float,
    #[regex(r#"([LuU]|u8)?"([^"\\\n]|\\(.|\n))*""#)]
    #[lexer(name = "string")]
    String,
    #[regex(r"[LuU]?'([^'\\\n]|\\.)+'")]
    #[lexer(name = "character")]
    Char,

    #[token("(")] LParen,      #[token(")")] RParen,      #[token("[")] LBracket,
    #[token("]")] RBracket,    #[token("{")] LBrace,      #[token("}")] RBrace,
    #[token(";")] Semi,        #[token(",")] Comma,       #[token(".")] Dot,
    #[token("...")] DotDotDot, #[token("->")] MinusGt,    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus, #[token("&")] Amp,         #[token("*")] Star,
    #[token("+")] Plus,        #[token("-")] Minus,       #[token("~")] Tilde,
    #[token("!")] Bang,        #[token("/")] Slash,       #[token("%")] Percent,
    #[token("<<")] LtLt,       #[token(">>")] GtGt,       #[token("<")] Lt,
    #[token(">")] Gt,          #[token("<=")] LtEq,       #[token(">=")] GtEq,
    #[token("==")] EqEq,       #[token("!=")] BangEq,     #[token("^")] Caret,
    #[token("|")] Pipe,        #[token("&&")] AmpAmp,     #[token("||")] PipePipe,
    #[token("?")] Question,    #[token(":")] Colon,       #[token("=")] Eq,
    #[token("*=")] StarEq,     #[token("/=")] SlashEq,    #[token("%=")] PercentEq,
    #[token("+=")] PlusEq,     #[token("-=")] MinusEq,    #[token("<<=")] LtLtEq,
    #[token(">>=")] GtGtEq,    #[token("&=")] AmpEq,      #[token("^=")] CaretEq,
    #[token("|=")] PipeEq,     #[token("#")] Hash,        #[token("##")] HashHash,

    #[token("auto")] KwAuto,                   #[token("break")] KwBreak,
    #[token("case")] KwCase,                   #[token("char")] KwChar,
    #[token("const")] KwConst,                 #[token("continue")] KwContinue,
    #[token("default")] KwDefault,             #[token("do")] KwDo,
    #[token("double")] KwDouble,               #[token("else")] KwElse,
    #[token("enum")] KwEnum,                   #[token("extern")] KwExtern,
    #[token("float")] KwFloat,                 #[token("for")] KwFor,
    #[token("goto")] KwGoto,                   #[token("if")] KwIf,
    #[token("inline")] KwInline,               #[token("int")] KwInt,
    #[token("long")] KwLong,                   #[token("register")] KwRegister,
    #[token("restrict")] KwRestrict,           #[token("return")] KwReturn,
    #[token("short")] KwShort,                 #[token("signed")] KwSigned,
    #[token("sizeof")] KwSizeof,               #[token("static")] KwStatic,
    #[token("struct")] KwStruct,               #[token("switch")] KwSwitch,
    #[token("typedef")] KwTypedef,             #[token("union")] KwUnion,
    #[token("unsigned")] KwUnsigned,           #[token("void")] KwVoid,
    #[token("volatile")] KwVolatile,           #[token("while")] KwWhile,
    #[token("_Alignas")] KwAlignas,            #[token("_Alignof")] KwAlignof,
    #[token("_Atomic")] KwAtomic,              #[token("_Bool")] KwBool,
    #[token("_Complex")] KwComplex,            #[token("_Generic")] KwGeneric,
    #[token("_Imaginary")] KwImaginary,        #[token("_Noreturn")] KwNoreturn,
    #[token("_Static_assert")] KwStaticAssert, #[token("_Thread_local")] KwThreadLocal,
}
