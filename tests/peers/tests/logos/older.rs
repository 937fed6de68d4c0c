//! Spellings of logos 0.13 to 0.15 that 0.16 dropped.

use logos::Logos;

#[test]
fn a_source_of_bytes_is_named_or_follows_from_the_patterns() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Named {
        #[token("a")]
        A,
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Inferred {
        #[token(b"\xFF")]
        High,
    }
    assert_eq!(Named::lexer(b"a").next(), Some(Ok(Named::A)));
    assert_eq!(Inferred::lexer(b"\xFF").next(), Some(Ok(Inferred::High)));
}

#[test]
fn ascii_case_and_unflagged_greedy_repeats_are_accepted() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip "#.*")]
    enum Token {
        #[token("ék", ignore(ascii_case))]
        Word,
    }
    assert_eq!(Token::lexer("éKÉ#..").collect::<Vec<_>>(), [Ok(Token::Word), Err(())]);
}
