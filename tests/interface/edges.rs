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
fn a_word_in_another_script_ends_at_the_first_character_outside_its_class() {
    // Some ranges fill a first byte of UTF-8, and others miss one character of it.
    #[derive(Lexer)]
    enum Word {
        #[regex(r"[\u{100}-\u{17E}\u{400}-\u{47F}\u{1001}-\u{2FFF}\u{4000}-\u{5FFE}\u{40000}-\u{80000}]+")]
        Word,
    }
    let ranges = [0x100..0x17F, 0x400..0x480, 0x1001..0x3000, 0x4000..0x5FFF, 0x40000..0x80001];
    for character in
        (0..0x8000).chain((0x8000..0x11_0000).step_by(0x400)).filter_map(char::from_u32)
    {
        let code = u32::from(character);
        let before = "ж".repeat(1 + code as usize % 19);
        let word = format!("{before}{character}ж");
        let is_member = ranges.iter().any(|range| range.contains(&code));
        let end = if is_member { word.len() } else { before.len() };
        for source in [word.clone(), word + &";".repeat(16)] {
            assert_eq!(Word::lexer(&source).spanned().next().unwrap().1, 0..end, "{source}");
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
