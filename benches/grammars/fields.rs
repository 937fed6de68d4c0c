/// UnicodeData.txt: short fields between semicolons, most of them empty.
#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub enum Token {
    #[token(";")] Semi,
    #[token("\n")] Newline,
    #[regex("[0-9A-F]{4,6}", priority = 9)] Code,
    #[regex(r"[^;\n]+", priority = 1)] Text,
}
