//! `random_logos MINOR` prints a program with random grammars for that version of logos. `scripts/check/stand-ins`
//! runs it under the real crate and under its stand-in.
//!
//! Each rule starts with a sign of its own, since before 0.16 logos does not always roll back. A text is shown up to
//! the start of its first error, since the two may end that elsewhere.

use fastrand::Rng;

const GRAMMARS: usize = 24;
const OPENERS: [char; 5] = ['#', '"', '<', '@', '%'];
/// What may stand between an opener and `;`.
const CLASSES: [&str; 8] = [
    "[^;]",
    r"[^;\n]",
    "[a-c]",
    r"[ !#-:<-[\]-~]",
    "[(?&ranges)_]",
    "(?&word)",
    "(?&high)",
    r"([^;\\]|\\.)",
];

fn rule(rng: &mut Rng, minor: u32, opener: char, is_bytes: bool) -> String {
    // Before 0.16, a negated class in a bounded repeat counts the bytes of a `str`.
    let repeat = ["*", "+", "{2,}", "{1,3}", "?"][rng.usize(
        ..if minor < 14 {
            2
        } else if minor < 16 && !is_bytes {
            3
        } else {
            5
        },
    )];
    let lazy = if minor >= 16 && rng.bool() { "?" } else { "" };
    let (class, end) = (rng.choice(CLASSES).unwrap(), rng.choice([";", ";", ""]).unwrap());
    // Before 0.16, an optional end that is cut short is an error.
    let end = if minor < 16
        && (class.contains('|') || class.contains("word") || class.contains("high"))
    {
        ";"
    } else {
        end
    };
    let prefix = if is_bytes && rng.bool() { "b" } else { "" };
    let flag = if minor >= 16 { ", allow_greedy = true" } else { "" };
    format!("#[regex({prefix}{:?}{flag})]", format!("{opener}{class}{repeat}{lazy}{end}"))
}

fn grammar(rng: &mut Rng, minor: u32, number: usize) -> String {
    // Before 0.14, a negated class that is not repeated splits a character of a `str`.
    let is_bytes = minor < 14 || rng.bool();
    let variants = OPENERS
        .iter()
        .enumerate()
        .map(|(index, &opener)| format!("{} R{index},\n", rule(rng, minor, opener, is_bytes)));
    let variants =
        variants.collect::<String>() + if is_bytes { r#"#[token(b"\xFF")] High,"# } else { "" };
    let source = if is_bytes && minor >= 16 { "#[logos(utf8 = false)]" } else { "" };
    let (error, is_error) = if minor == 12 {
        ("#[error] Error,", "item == Token::Error")
    } else {
        ("", "item.is_err()")
    };
    let text = if is_bytes { "&text[..]" } else { "&String::from_utf8_lossy(text)" };
    format!(
        r#"fn grammar{number}(text: &[u8]) {{
            #[derive(logos::Logos, Debug, PartialEq)] {source}
            #[logos(subpattern ranges = "a-c0-9", subpattern word = r"\w", subpattern high = r"[\x80-\xFF]")]
            enum Token {{ {variants} {error} #[regex("[ ;a]")] Other }}
            for (item, span) in <Token as logos::Logos>::lexer({text}).spanned() {{
                if {is_error} {{ return println!("{number}: error at {{}}", span.start); }}
                print!("{{item:?}} {{span:?}}, ");
            }}
            println!();
        }}
        "#
    )
}

fn main() {
    let minor: u32 =
        std::env::args().nth(1).and_then(|minor| minor.parse().ok()).expect("a minor version");
    let mut rng = Rng::with_seed(minor.into());
    let pieces: [&[u8]; 12] =
        [b"a", b"ab", b"c0", b"_", b";", b";", b"[", b"\\", b"\n", "é".as_bytes(), b"\xE9", b"("];
    let mut text = || {
        let mut text = vec![rng.choice(OPENERS).unwrap() as u8];
        (0..rng.usize(..5)).for_each(|_| text.extend(rng.choice(pieces).unwrap()));
        format!("b\"{};\"", text.escape_ascii())
    };
    let texts = Vec::from_iter((0..400).map(|_| text())).join(", ");
    (0..GRAMMARS).for_each(|number| print!("{}", grammar(&mut rng, minor, number)));
    let calls: String = (0..GRAMMARS).map(|number| format!("grammar{number}(text);")).collect();
    println!("fn main() {{ for text in [{texts}] as [&[u8]; 400] {{ {calls} }} }}");
}
