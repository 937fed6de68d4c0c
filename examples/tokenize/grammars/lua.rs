use lexer_core::Lexer;

/// Lua 5.4. The sets are for the parser in `examples/lua`.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(kinds, skip r"[ \t\r\n\f\v]+", skip r"\A#[^\r\n]*", skip r"--[^\r\n]*")]
#[lexer(skip(r"--\[(?<level>=*)\[", closer = r"\]\k<level>\]", name = "a comment"))]
#[lexer(subpattern escape = r"\\(z[ \t\r\n\f\v]*|\r\n|\n\r|(?s:.))", subpattern hex = "[0-9a-fA-F]")]
// Lua takes all that looks like a number as one, so `3x` is an error and not two tokens.
#[lexer(reject(r"\.?[0-9]((?&hex)|\.|[eE][+-])*[a-zA-Z_]?|0[xX]((?&hex)|\.|[pP][+-]?)*[a-zA-Z_]?", priority = 0, message = "malformed number"))]
#[lexer(reject(r"\[=+", message = "a long string needs a second `[`"))]
#[lexer(set UNARY = (KwNot, Minus, Hash, Tilde))]
#[lexer(set(BINARY = (
    KwOr, KwAnd, Lt, Gt, LtEq, GtEq, TildeEq, EqEq, Pipe, Tilde, Amp, LtLt, GtGt, DotDot, Plus, Minus, Star,
    Slash, SlashSlash, Percent, Caret,
), name = "an operator"))]
#[lexer(set(EXPRESSION = (
    UNARY, KwNil, KwTrue, KwFalse, Number, String, Ellipsis, KwFunction, LBrace, Name, LParen,
), name = "an expression"))]
#[lexer(set(STATEMENT = (
    Semi, Name, LParen, ColonColon, KwBreak, KwGoto, KwDo, KwWhile, KwRepeat, KwIf, KwFor, KwFunction, KwLocal,
    KwReturn,
), name = "a statement"))]
#[lexer(set(ARGUMENTS = (LParen, LBrace, String), name = "arguments"))]
#[rustfmt::skip]
pub enum Token {
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")]
    #[lexer(name = "a name")]
    Name,
    #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]((?&hex)+(\.(?&hex)*)?|\.(?&hex)+)([pP][+-]?[0-9]+)?")]
    #[lexer(name = "a number")]
    Number,
    #[regex(r#""([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r"\[(?<level>=*)\[", closer = r"\]\k<level>\]")]
    #[lexer(name = "a string")]
    String,

    #[token("+")] Plus,        #[token("-")] Minus,       #[token("*")] Star,        #[token("/")] Slash,
    #[token("//")] SlashSlash, #[token("%")] Percent,     #[token("^")] Caret,       #[token("#")] Hash,
    #[token("&")] Amp,         #[token("~")] Tilde,       #[token("|")] Pipe,        #[token("<<")] LtLt,
    #[token(">>")] GtGt,       #[token("==")] EqEq,       #[token("~=")] TildeEq,    #[token("<=")] LtEq,
    #[token(">=")] GtEq,       #[token("<")] Lt,          #[token(">")] Gt,          #[token("=")] Eq,
    #[token("(")] LParen,      #[token(")")] RParen,      #[token("{")] LBrace,      #[token("}")] RBrace,
    #[token("[")] LBracket,    #[token("]")] RBracket,    #[token("::")] ColonColon, #[token(";")] Semi,
    #[token(":")] Colon,       #[token(",")] Comma,       #[token(".")] Dot,         #[token("..")] DotDot,
    #[token("...")] Ellipsis,

    #[token("and")] KwAnd,       #[token("break")] KwBreak,   #[token("do")] KwDo,         #[token("else")] KwElse,
    #[token("elseif")] KwElseif, #[token("end")] KwEnd,       #[token("false")] KwFalse,   #[token("for")] KwFor,
    #[token("function")] KwFunction, #[token("goto")] KwGoto, #[token("if")] KwIf,         #[token("in")] KwIn,
    #[token("local")] KwLocal,   #[token("nil")] KwNil,       #[token("not")] KwNot,       #[token("or")] KwOr,
    #[token("repeat")] KwRepeat, #[token("return")] KwReturn, #[token("then")] KwThen,     #[token("true")] KwTrue,
    #[token("until")] KwUntil,   #[token("while")] KwWhile,
}
