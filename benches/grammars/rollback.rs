/// Each `ab` of `ababab…` is a token only once the longer rule has failed at the end of the input.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
pub enum Token {
    #[token("ab")]
    Short,
    #[regex("(ab)*c")]
    Long,
}
