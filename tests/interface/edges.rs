//! Vector edges, and the stack.

use lexer_core::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip "[ \n]+", skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
enum Token {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name,
    #[token("aaaaaaaa")]
    Keyword,
    #[regex("[0-9]+")]
    Int,
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
    #[token(";")]
    Semi,
}

#[test]
fn every_length_lexes_at_every_distance_from_either_end() {
    for length in 0..=70 {
        let name = if length == 7 { Token::Keyword } else { Token::Name };
        let cases = [
            ("a".repeat(length + 1), Some(name)),
            ("a".repeat(length) + "é", Some(Token::Name)),
            ("1".repeat(length + 1), Some(Token::Int)),
            (format!("\"{}\"", "x".repeat(length)), Some(Token::String)),
            (format!("/*{}*/", &"* ".repeat(length)[..length]), None),
            (" ".repeat(length), None),
        ];
        let places = (0..=150).map(|after| (0, after)).chain((0..70).map(|before| (before, 90)));
        for (before, after) in places {
            for (text, token) in &cases {
                let source = [&";".repeat(before), text.as_str(), &";".repeat(after)].concat();
                let end = before + text.len();
                let semi = |at| (Ok(Token::Semi), at..at + 1);
                let expected = (0..before)
                    .map(semi)
                    .chain(token.map(|token| (Ok(token), before..end)))
                    .chain((end..end + after).map(semi));
                assert!(Token::lexer(&source).spanned().eq(expected), "{source}");
            }
        }
    }
}

#[test]
fn long_tokens_and_long_rows_of_skips_need_little_stack() {
    let lex = || {
        let string = format!("\"{}\"", "é\\n".repeat(1_000_000));
        assert_eq!(Token::lexer(&string).collect::<Vec<_>>(), [Ok(Token::String)]);
        let comments = "/**/".repeat(1_000_000) + ";";
        assert_eq!(Token::lexer(&comments).collect::<Vec<_>>(), [Ok(Token::Semi)]);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(lex).unwrap().join().unwrap();
}
