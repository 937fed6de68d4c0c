/// SVG path data: one-letter commands and short numbers that touch.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ ,\n]+")]
#[rustfmt::skip]
pub enum Token {
    #[regex("[Mm]")] Move,
    #[regex("[LlHhVv]")] Line,
    #[regex("[CcSsQqTt]")] Curve,
    #[regex("[Aa]")] Arc,
    #[regex("[Zz]")] Close,
    #[regex(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")] Number,
}
