use lexer_core::Lexer;

#[derive(Lexer)]
enum States {
    #[token("c")]
    Harmless,
    #[regex("(a|b)*a(a|b){20}")]
    Explosive,
}

#[derive(Lexer)]
#[lexer(max_states = 4)]
enum OwnLimit {
    #[token("abcdef")]
    Long,
}

#[derive(Lexer)]
enum Positions {
    #[regex("((a{1000}){1000}){1000}")]
    Huge,
}

#[derive(Lexer)]
#[lexer(subpattern s0 = "a")]
#[lexer(subpattern s1 = "(?&s0)(?&s0)")]
#[lexer(subpattern s2 = "(?&s1)(?&s1)")]
#[lexer(subpattern s3 = "(?&s2)(?&s2)")]
#[lexer(subpattern s4 = "(?&s3)(?&s3)")]
#[lexer(subpattern s5 = "(?&s4)(?&s4)")]
#[lexer(subpattern s6 = "(?&s5)(?&s5)")]
#[lexer(subpattern s7 = "(?&s6)(?&s6)")]
#[lexer(subpattern s8 = "(?&s7)(?&s7)")]
#[lexer(subpattern s9 = "(?&s8)(?&s8)")]
#[lexer(subpattern s10 = "(?&s9)(?&s9)")]
#[lexer(subpattern s11 = "(?&s10)(?&s10)")]
#[lexer(subpattern s12 = "(?&s11)(?&s11)")]
#[lexer(subpattern s13 = "(?&s12)(?&s12)")]
#[lexer(subpattern s14 = "(?&s13)(?&s13)")]
#[lexer(subpattern s15 = "(?&s14)(?&s14)")]
#[lexer(subpattern s16 = "(?&s15)(?&s15)")]
#[lexer(subpattern s17 = "(?&s16)(?&s16)")]
#[lexer(subpattern s18 = "(?&s17)(?&s17)")]
#[lexer(subpattern s19 = "(?&s18)(?&s18)")]
#[lexer(subpattern s20 = "(?&s19)(?&s19)")]
#[lexer(subpattern s21 = "(?&s20)(?&s20)")]
#[lexer(subpattern s22 = "(?&s21)(?&s21)")]
#[lexer(subpattern s23 = "(?&s22)(?&s22)")]
#[lexer(subpattern s24 = "(?&s23)(?&s23)")]
#[lexer(subpattern s25 = "(?&s24)(?&s24)")]
#[lexer(subpattern s26 = "(?&s25)(?&s25)")]
#[lexer(subpattern s27 = "(?&s26)(?&s26)")]
#[lexer(subpattern s28 = "(?&s27)(?&s27)")]
#[lexer(subpattern s29 = "(?&s28)(?&s28)")]
#[lexer(subpattern s30 = "(?&s29)(?&s29)")]
#[lexer(subpattern s31 = "(?&s30)(?&s30)")]
#[lexer(subpattern s32 = "(?&s31)(?&s31)")]
#[lexer(subpattern s33 = "(?&s32)(?&s32)")]
#[lexer(subpattern s34 = "(?&s33)(?&s33)")]
#[lexer(subpattern s35 = "(?&s34)(?&s34)")]
#[lexer(subpattern s36 = "(?&s35)(?&s35)")]
#[lexer(subpattern s37 = "(?&s36)(?&s36)")]
#[lexer(subpattern s38 = "(?&s37)(?&s37)")]
#[lexer(subpattern s39 = "(?&s38)(?&s38)")]
#[lexer(subpattern s40 = "(?&s39)(?&s39)")]
enum Expansion {
    #[regex("(?&s40)")]
    Doubled,
}

#[derive(Lexer)]
enum Nesting {
    #[regex("((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((a))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))")]
    Deep,
}

fn main() {}
