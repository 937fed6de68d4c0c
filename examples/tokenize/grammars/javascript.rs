use lexer_core::Lexer;

/// JavaScript. A `/` divides after a token that can end a value, and elsewhere starts a regex. Only
/// a parser could tell the rare exceptions: a regex after `)`, and a division after `}`.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(modes(Code, Template), mode_depth = 1024)]
#[lexer(skip r"[ \t\r\n\f\v]+")]
#[lexer(skip r"[\p{Zs}\u{2028}\u{2029}\u{FEFF}&&[^ ]]")]
#[lexer(skip r"//[^\r\n]*")]
#[lexer(skip r"\A#![^\r\n]*")]
#[lexer(skip(r"/\*[^*]*\*+([^/*][^*]*\*+)*/", name = "comment"))]
#[lexer(reject(r"/\*([^*]|\*+[^*/])*\**", message = "this comment is never closed"))]
#[lexer(subpattern code = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexer(subpattern name = r"([\p{ID_Start}_$]|(?&code))([\p{ID_Continue}$\u{200C}\u{200D}]|(?&code))*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern escape = r"\\(.|\r?\n)")]
#[lexer(subpattern atom = r"[^*/\\\[\n]|\\.|\[([^\]\\\n]|\\.)*\]")]
#[lexer(subpattern text = r"\$*([^`$\\{]|(?&escape))|\{")]
#[rustfmt::skip]
pub enum Token {
    #[regex("(?&name)")]
    Ident,
    #[regex("#(?&name)")]
    PrivateName,
    #[regex("0([xX](_?[0-9a-fA-F])+|[bB](_?[01])+|[oO](_?[0-7])+)n?")]
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?|(?&digits)n")]
    #[lexer(name = "number")]
    Number,
    #[regex(r#""([^"\\\n]|(?&escape))*""#)]
    #[regex(r"'([^'\\\n]|(?&escape))*'")]
    #[lexer(name = "string")]
    String,
    #[regex(r"/(?&atom)((?&atom)|\*)*/[a-z]*", not_after(
        Ident, PrivateName, Number, String, Regex, Backtick, RParen, RBracket, PlusPlus, MinusMinus,
        KwThis, KwSuper, KwTrue, KwFalse, KwNull,
    ))]
    Regex,

    #[token("`", then = push(Template))]
    #[token("`", mode = Template, then = pop)]
    Backtick,
    #[regex("(?&text)+", mode = Template)]
    #[regex(r"(?&text)*\$+", mode = Template, not_followed_by = r"\{")]
    #[lexer(name = "template")]
    Template,
    #[token("${", mode = Template, then = push(Code))]
    DollarLBrace,
    #[token("{", then = push(Code))]
    LBrace,
    #[token("}", then = pop)]
    RBrace,
    // `a?.5:b` is a choice.
    #[token("?.", not_followed_by = "[0-9]")]
    QuestionDot,

    #[token("(")] LParen,               #[token(")")] RParen,
    #[token("[")] LBracket,             #[token("]")] RBracket,
    #[token(";")] Semi,                 #[token(",")] Comma,
    #[token(".")] Dot,                  #[token("...")] DotDotDot,
    #[token("?")] Question,             #[token(":")] Colon,
    #[token("=>")] EqGt,                #[token("+")] Plus,
    #[token("-")] Minus,                #[token("*")] Star,
    #[token("/")] Slash,                #[token("%")] Percent,
    #[token("**")] StarStar,            #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,          #[token("<<")] LtLt,
    #[token(">>")] GtGt,                #[token(">>>")] GtGtGt,
    #[token("&")] Amp,                  #[token("|")] Pipe,
    #[token("^")] Caret,                #[token("!")] Bang,
    #[token("~")] Tilde,                #[token("&&")] AmpAmp,
    #[token("||")] PipePipe,            #[token("??")] QuestionQuestion,
    #[token("<")] Lt,                   #[token(">")] Gt,
    #[token("<=")] LtEq,                #[token(">=")] GtEq,
    #[token("==")] EqEq,                #[token("!=")] BangEq,
    #[token("===")] EqEqEq,             #[token("!==")] BangEqEq,
    #[token("=")] Eq,                   #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,             #[token("*=")] StarEq,
    #[token("/=")] SlashEq,             #[token("%=")] PercentEq,
    #[token("**=")] StarStarEq,         #[token("<<=")] LtLtEq,
    #[token(">>=")] GtGtEq,             #[token(">>>=")] GtGtGtEq,
    #[token("&=")] AmpEq,               #[token("|=")] PipeEq,
    #[token("^=")] CaretEq,             #[token("&&=")] AmpAmpEq,
    #[token("||=")] PipePipeEq,         #[token("??=")] QuestionQuestionEq,

    #[token("await")] KwAwait,           #[token("break")] KwBreak,
    #[token("case")] KwCase,             #[token("catch")] KwCatch,
    #[token("class")] KwClass,           #[token("const")] KwConst,
    #[token("continue")] KwContinue,     #[token("debugger")] KwDebugger,
    #[token("default")] KwDefault,       #[token("delete")] KwDelete,
    #[token("do")] KwDo,                 #[token("else")] KwElse,
    #[token("export")] KwExport,         #[token("extends")] KwExtends,
    #[token("false")] KwFalse,           #[token("finally")] KwFinally,
    #[token("for")] KwFor,               #[token("function")] KwFunction,
    #[token("if")] KwIf,                 #[token("import")] KwImport,
    #[token("in")] KwIn,                 #[token("instanceof")] KwInstanceof,
    #[token("let")] KwLet,               #[token("new")] KwNew,
    #[token("null")] KwNull,             #[token("return")] KwReturn,
    #[token("super")] KwSuper,           #[token("switch")] KwSwitch,
    #[token("this")] KwThis,             #[token("throw")] KwThrow,
    #[token("true")] KwTrue,             #[token("try")] KwTry,
    #[token("typeof")] KwTypeof,         #[token("var")] KwVar,
    #[token("void")] KwVoid,             #[token("while")] KwWhile,
    #[token("with")] KwWith,             #[token("yield")] KwYield,
}
