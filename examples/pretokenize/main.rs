//! Cuts text as a language model's tokenizer does before it merges bytes:
//! `cargo run --example pretokenize -- "It's 2024!"`.

mod cl100k;

use cl100k::Token;

fn pieces(text: &str) -> Vec<&str> {
    Token::lexer(text).spanned().map(|(_, span)| &text[span]).collect()
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or("We'll count   to 12345!\n".into());
    println!("{:?}", pieces(&text));
}

#[test]
fn the_last_blank_goes_with_the_next_word() {
    assert_eq!(pieces("We'll   go 1234!\n"), ["We", "'ll", "  ", " go", " ", "123", "4", "!\n"]);
}
