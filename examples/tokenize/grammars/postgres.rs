use lexer_core::Lexer;

/// SQL as PostgreSQL's own scanner cuts it, with operators of any spelling and dollar quotes. Its
/// keywords are names here; `sql.rs` has them.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n\f\v]+", skip r"--[^\r\n]*")]
#[lexer(skip(r"/\*", closer = r"\*/", nested = r"/\*", name = "comment"))]
#[lexer(subpattern letter = r"[A-Za-z_[^\x00-\x7F]]", subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern name = "(?&letter)[(?&letter)0-9$]*")]
#[lexer(subpattern number = r"((?&digits)(\.(?!\.)(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?")]
#[lexer(subpattern special = "[~!@#^&|`?%]", subpattern sign = r"(?!--|/\*)[(?&special)+\-*/<>=]")]
// A string goes on after a quote, if only blanks and comments with a line's end come before the next.
#[lexer(subpattern gap = r"'([ \t\f\v]|--[^\r\n]*)*[\r\n]([ \t\r\n\f\v]|--[^\r\n]*[\r\n])*'")]
#[lexer(reject("(?&number)(?&name)", priority = 0, message = "a name cannot follow a number at once"))]
#[lexer(reject("[eEbBxX]'|[uU]&['\"]", message = "this quote is never closed"))]
#[rustfmt::skip]
pub enum Token {
    #[regex("(?&name)")]
    Ident,
    #[regex(r#"([uU]&)?"([^"]|"")*"(?!")"#)]
    #[lexer(name = "quoted name")]
    QuotedIdent,
    #[regex("([uU]&)?'([^']|''|(?&gap))*'(?!')")]
    #[regex("[bBxX]'([^']|(?&gap))*'")]
    #[regex(r"[eE]'([^'\\]|''|\\(?s:.)|(?&gap))*'(?!')")]
    #[regex(r"\$(?<tag>((?&letter)[(?&letter)0-9]*)?)\$", closer = r"\$\k<tag>\$")]
    #[lexer(name = "string")]
    String,
    #[regex("(?&number)|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[lexer(name = "number")]
    Number,
    #[regex(r"\$[0-9]+")]
    Param,
    // It stops before a comment. Only one with a special sign may end in `+` or `-`, so `=-` is two.
    #[regex(r"(?&sign)*((?&special)(?&sign)*|(?!/\*)[*/<>=])|(?!--)[+-]")]
    Operator,
    #[regex(r"[,()\[\].;:]|::|:=|\.\.")]
    Punctuation,
}
