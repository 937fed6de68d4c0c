use lexer_core::Lexer;

#[derive(Lexer)]
#[lexer(skipp " ", recovery = chars, modes(Code, Text), source = Rope, extras = u8, extras = u16)]
enum Token {
    #[token("a", priorty = 3)]
    UnknownKey,
    #[token("b", mode = Txt)]
    UnknownMode,
    #[token("c", then = jump(Text))]
    UnknownChange,
    #[token(5)]
    NotAString,
    #[regex]
    NoPattern,
    #[token("d", max_len = 0)]
    BadNumber,
    #[token("e")]
    TwoFields(u8, u8),
    #[lexer(end)]
    End,
    #[lexer(end)]
    SecondEnd,
}

fn main() {
    let _ = Token::lexer("").mode() == TokenMode::Text;
}
