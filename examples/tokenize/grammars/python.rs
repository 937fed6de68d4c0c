use lexer_core::Lexer;

/// Python 3.12, with its blocks, its comments and the parts of its f-strings.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(tabs = strict)]
#[lexer(skip r"[ \t\f]+")]
#[lexer(skip(r"\\\r?\n", joins_lines = true))]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern power = "[eE][+-]?(?&digits)")]
#[lexer(subpattern prefix = "([rRuUbB]|[rR][bB]|[bB][rR])?")]
#[lexer(subpattern escape = r"\\(.|\r?\n)")]
#[lexer(reject(r#"(?&prefix)("{3}|'{3})"#, message = "this string is never closed"))]
// F-strings. A `Field` is code in which `:` and `}` are special, but not in its `Nested` brackets.
#[lexer(modes(
    Code: Common, Common, Nested: Code, Field: Common, Spec: Text, Text, Cooked: Text, Raw: Text,
    Double: Cooked, Single: Cooked, LongDouble: Cooked, LongSingle: Cooked,
    RawDouble: Raw, RawSingle: Raw, RawLongDouble: Raw, RawLongSingle: Raw,
), default_mode = Common)]
#[lexer(subpattern raw = "[rR][fF]|[fF][rR]")]
#[rustfmt::skip]
pub enum Token {
    #[regex("[fF]\"", then = push(Double))]
    #[regex("[fF]'", then = push(Single))]
    #[regex("[fF]\"{3}", then = push(LongDouble))]
    #[regex("[fF]'{3}", then = push(LongSingle))]
    #[regex("(?&raw)\"", then = push(RawDouble))]
    #[regex("(?&raw)'", then = push(RawSingle))]
    #[regex("(?&raw)\"{3}", then = push(RawLongDouble))]
    #[regex("(?&raw)'{3}", then = push(RawLongSingle))]
    FStringStart,
    #[regex(r#"[^"\\{}\n]+"#, mode(Double, RawDouble))]
    #[regex(r"[^'\\{}\n]+", mode(Single, RawSingle))]
    #[regex(r#"[^"\\{}]+|""#, mode(LongDouble, RawLongDouble))]
    #[regex(r"[^'\\{}]+|'", mode(LongSingle, RawLongSingle))]
    #[regex(r"[^\\{}]+", mode = Spec)]
    #[regex(r"\\(\r\n|[^{}])?", mode = Text)]
    #[regex(r"\{\{|\}\}", mode(Cooked, Raw))]
    #[regex(r"\\N\{[^}]*\}", mode(Cooked, Spec))]
    FStringMiddle,
    #[token("\"", mode(Double, RawDouble), then = pop)]
    #[token("'", mode(Single, RawSingle), then = pop)]
    #[token("\"\"\"", mode(LongDouble, RawLongDouble), then = pop)]
    #[token("'''", mode(LongSingle, RawLongSingle), then = pop)]
    FStringEnd,
    #[token("!", mode = Field)]
    Bang,

    #[regex(r"\r?\n")]
    #[lexer(newline, otherwise = Nl)] Newline,
    #[lexer(hidden)] Nl,
    #[lexer(indent)] Indent,
    #[lexer(dedent)] Dedent,
    #[regex(r"#[^\r\n]*")]
    #[lexer(hidden)] Comment,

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

    #[token("(", mode(Field, Nested), then = push(Nested))]
    #[token("(")] #[lexer(open)] LParen,
    #[token("[", mode(Field, Nested), then = push(Nested))]
    #[token("[")] #[lexer(open)] LBracket,
    #[token("{", mode(Field, Nested), then = push(Nested))]
    #[token("{", mode = Text, then = push(Field))]
    #[token("{")] #[lexer(open)] LBrace,
    #[token(")", mode = Nested, then = pop)]
    #[token(")")] #[lexer(close)] RParen,
    #[token("]", mode = Nested, then = pop)]
    #[token("]")] #[lexer(close)] RBracket,
    #[token("}", mode(Field, Nested, Spec), then = pop)]
    #[token("}")] #[lexer(close)] RBrace,
    #[token(":", mode = Field, then = begin(Spec))]
    #[token(":")] Colon,
    #[token(":=", mode = Code)] ColonEq,

    #[token("+")] Plus,           #[token("-")] Minus,          #[token("*")] Star,
    #[token("/")] Slash,          #[token("//")] SlashSlash,    #[token("%")] Percent,
    #[token("**")] StarStar,      #[token("@")] At,             #[token("&")] Amp,
    #[token("|")] Pipe,           #[token("^")] Caret,          #[token("~")] Tilde,
    #[token("<<")] LtLt,          #[token(">>")] GtGt,          #[token("<")] Lt,
    #[token(">")] Gt,             #[token("<=")] LtEq,          #[token(">=")] GtEq,
    #[token("==")] EqEq,          #[token("!=")] BangEq,        #[token("=")] Eq,
    #[token(";")] Semi,           #[token("+=")] PlusEq,        #[token("-=")] MinusEq,
    #[token("*=")] StarEq,        #[token("/=")] SlashEq,       #[token("//=")] SlashSlashEq,
    #[token("%=")] PercentEq,     #[token("**=")] StarStarEq,   #[token("@=")] AtEq,
    #[token("&=")] AmpEq,         #[token("|=")] PipeEq,        #[token("^=")] CaretEq,
    #[token("<<=")] LtLtEq,       #[token(">>=")] GtGtEq,       #[token("->")] MinusGt,
    #[token("...")] DotDotDot,    #[token(",")] Comma,          #[token(".")] Dot,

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
