use lexer_core::Lexer;

/// Go, with its comments and the semicolons that line ends stand for.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r]+", skip r"\n")]
#[lexer(set LITERAL = (Int, Float, Imaginary, Char, String))]
#[lexer(set JUMP = (KwBreak, KwContinue, KwFallthrough, KwReturn))]
#[lexer(set LAST = (Ident, LITERAL, JUMP, PlusPlus, MinusMinus, RParen, RBracket, RBrace))]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern hex = "[0-9a-fA-F](_?[0-9a-fA-F])*")]
#[lexer(subpattern int = "(?&digits)|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX]_?(?&hex)")]
#[lexer(subpattern power = "[+-]?(?&digits)")]
#[lexer(subpattern decimal = r"((?&digits)\.(?&digits)?|\.(?&digits))([eE](?&power))?")]
#[lexer(subpattern binary = r"0[xX](_?(?&hex)(\.(?&hex)?)?|\.(?&hex))[pP](?&power)")]
#[lexer(subpattern float = "(?&decimal)|(?&digits)[eE](?&power)|(?&binary)")]
#[lexer(subpattern in_line = r"/\*([^*\n]|\*+[^*/\n])*")]
#[lexer(reject(r"/\*([^*]|\*+[^*/])*\**", message = "this comment is never closed"))]
#[rustfmt::skip]
pub enum Token {
    #[token(";")]
    #[token("\n", after(LAST))]
    // A comment of several lines acts as a line's end.
    #[regex(r"(?&in_line)\**\n(?s).*?\*/", after(LAST), name = "comment")]
    #[lexer(end, after(LAST))]
    Semi,
    #[regex("//.*")]
    #[regex(r"(?s)/\*.*?\*/")]
    #[lexer(hidden, name = "comment")]
    Comment,

    #[regex(r"[\p{L}_][\p{L}\p{Nd}_]*")]
    Ident,
    #[regex("(?&int)")]
    Int,
    #[regex("(?&float)")]
    #[lexer(name = "number")]
    Float,
    #[regex("((?&int)|(?&float))i")]
    Imaginary,
    #[regex(r"'([^'\\\n]|\\.[0-9a-fA-F]*)'")]
    #[lexer(name = "character")]
    Char,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    #[regex("`[^`]*`")]
    #[lexer(name = "string")]
    String,

    #[token("(")] LParen,  #[token("[")] LBracket, #[token("{")] LBrace,
    #[token(")")] RParen,  #[token("]")] RBracket, #[token("}")] RBrace,
    #[token(",")] Comma,   #[token(".")] Dot,      #[token("...")] DotDotDot,
    #[token(":")] Colon,   #[token("=")] Eq,       #[token(":=")] ColonEq,
    #[token("++")] PlusPlus, #[token("--")] MinusMinus,
    #[regex(r"[-+*/%&|^<>!~]|<<|>>|&\^|&&|\|\||<-|[=!<>]=")]
    Operator,
    #[regex(r"([-+*/%&|^]|<<|>>|&\^)=")]
    Assignment,

    #[token("break")] KwBreak,         #[token("case")] KwCase,
    #[token("chan")] KwChan,           #[token("const")] KwConst,
    #[token("continue")] KwContinue,   #[token("default")] KwDefault,
    #[token("defer")] KwDefer,         #[token("else")] KwElse,
    #[token("for")] KwFor,             #[token("fallthrough")] KwFallthrough,
    #[token("func")] KwFunc,           #[token("go")] KwGo,
    #[token("goto")] KwGoto,           #[token("if")] KwIf,
    #[token("import")] KwImport,       #[token("interface")] KwInterface,
    #[token("map")] KwMap,             #[token("package")] KwPackage,
    #[token("range")] KwRange,         #[token("return")] KwReturn,
    #[token("select")] KwSelect,       #[token("struct")] KwStruct,
    #[token("switch")] KwSwitch,       #[token("type")] KwType,
    #[token("var")] KwVar,
}
