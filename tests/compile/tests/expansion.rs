//! The code that the macro writes for a small grammar, kept so that people can read and review it.

use std::{env, fs};

use lexer_codegen::{derive, Flavor};

const GRAMMAR: &str = r#"
#[lexer(skip " +")]
enum Token<'s> {
    #[token("let")]
    Let,
    #[token("=")]
    Equals,
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    #[regex("0x[0-9a-f]+", |lex| u64::from_str_radix(&lex.slice()[2..], 16))]
    Int(u64),
}
"#;

#[test]
fn the_expansion_is_the_one_that_is_checked_in() {
    let code = syn::parse2(derive(GRAMMAR.parse().unwrap(), Flavor::Lexer)).unwrap();
    let header: String =
        GRAMMAR.lines().map(|line| format!("//    {line}").trim_end().to_owned() + "\n").collect();
    let actual = format!(
        "// What `#[derive(Lexer)]` writes for:\n{header}\n{}",
        prettyplease::unparse(&code)
    );
    let path = "expansion/small.rs";
    if env::var("TRYBUILD").is_ok_and(|value| value == "overwrite") {
        fs::write(path, &actual).unwrap();
    }
    let expected = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(
        actual == expected,
        "{path} is out of date; run this with TRYBUILD=overwrite, and read the diff"
    );
}
