//! Ordinary grammars and texts that lie off the commonest path, each beside a twin that stays on it.

use lexer_benches::timing::{race, seconds};
use lexer_core::{Lexer, Reader};

use crate::twins::{code, grammar};

/// A name, and a text and a lexer for either side.
type Case = (&'static str, [String; 2], [fn(&str) -> usize; 2]);

#[derive(Lexer)]
#[lexer(skip " ")]
enum Quoted {
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
}

fn read_strings(text: &str) -> usize {
    let mut reader = Reader::<Quoted, _>::new(text.as_bytes());
    std::iter::from_fn(|| reader.next_token().expect("a slice can be read").map(drop)).count()
}

/// UUIDs, and hashes of 64 and of 40 digits.
fn hashes() -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut hex = |length: usize| (0..length).map(|_| rng.digit(16)).collect::<String>();
    let line = |_| format!("{} {} {} ", [8, 4, 4, 4, 12].map(&mut hex).join("-"), hex(64), hex(40));
    (0..10_000).map(line).collect()
}

#[rustfmt::skip]
pub fn report(source: &str) {
    let comments = code!([] #[regex(r"\w+", priority = 1)] Name, #[regex(r"(?s)/\*.*?\*/")] Comment,);
    let quotes = code!([] #[regex("[a-z]+")] Name, #[regex("'[^'\n]*'")] String,);
    let plain = grammar!([skip r"\s+"] #[regex(r"\w+")] Word, #[regex(r"[^\w\s]")] Sign,);
    let uncommented = source.replace("*/", "").replace("/*", "");
    let prose = "it's a line of prose that is longer than sixty-four bytes, as most lines of prose are\n".repeat(10_000);
    let strings = format!("\"{}\" ", "x".repeat(10_000)).repeat(200);
    let both = |text: &str| [text.to_owned(), text.to_owned()];
    let cases: [Case; 17] = [
        ("A file after one unclosed `/*`", [format!("/*{uncommented}"), uncommented], [comments, comments]),
        ("Lines of prose with one apostrophe", [prose.clone(), prose.replace('\'', ";")], [quotes, quotes]),
        ("A keyword of 17 bytes, over one of 14", ["a, current_timestamp, b ", "a, current_schema, b "].map(|text| text.repeat(40_000)), [
            code!([] #[regex("[a-z_]+")] Name, #[token("current_timestamp")] Key,),
            code!([] #[regex("[a-z_]+")] Name, #[token("current_schema")] Key,),
        ]),
        (r"`until` a word, `\bEND\b`", both(source), [
            grammar!([] #[regex(until = r"\bEND\b")] Text, #[token("END")] End,),
            grammar!([] #[regex(until = r"END\b")] Text, #[token("END")] End,),
        ]),
        ("`until` a line's start", both(source), [
            grammar!([] #[regex(until = "(?m)^```")] Text, #[token("```")] Fence,),
            grammar!([] #[regex(until = "\n```")] Text, #[token("\n```")] Fence,),
        ]),
        ("`until` a line's end, `(?m)$`", both(source), [
            grammar!([] #[regex(".", until = "(?m)$")] Line, #[token("\n")] End,),
            grammar!([] #[regex(".", until = "\n")] Line, #[token("\n")] End,),
        ]),
        (r"`until` an optional blank, `\s?\{%`", both(source), [
            grammar!([] #[regex(until = r"\s?\{%")] Text, #[regex(r"\s?\{%")] Open,),
            grammar!([] #[regex(until = r"\{%")] Text, #[token("{%")] Open,),
        ]),
        (r"`until` an unbounded delimiter, `</script\s*>`", both(source), [
            grammar!([] #[regex(until = r"</script\s*>")] Text, #[regex(r"</script\s*>")] End,),
            grammar!([] #[regex(until = "</script>")] Text, #[token("</script>")] End,),
        ]),
        (r"`until` any blanks before a sign, `\s*%\}`", both(source), [
            grammar!([] #[regex(until = r"\s*%\}")] Text, #[regex(r"\s*%\}")] End,),
            grammar!([] #[regex(until = r"%\}")] Text, #[token("%}")] End,),
        ]),
        (r"`until` an indented word, `(?m)^\s*END$`", both(source), [
            grammar!([] #[regex(until = r"(?m)^\s*END$")] Text, #[regex(r"\s*END")] End,),
            grammar!([] #[regex(until = "END")] Text, #[token("END")] End,),
        ]),
        (r"`until` a line's trailing blanks, `(?m)[ \t]*$`", both(source), [
            grammar!([] #[regex(until = r"(?m)[ \t]*$")] Text, #[regex(r"[ \t]*\n")] End,),
            grammar!([] #[regex(until = "\n")] Text, #[token("\n")] End,),
        ]),
        ("Four rules with `preceded_by` a keyword", both(source), [
            code!([] #[regex("[a-z]+", preceded_by = r"\bstruct ")] Struct, #[regex("[a-z]+", preceded_by = r"\bint ")] Int,
                #[regex("[a-z]+", preceded_by = r"\bgoto ")] Label, #[regex("[a-z]+", preceded_by = r"\bcase ")] Case,
                #[regex("[A-Za-z_]+")] Name,),
            code!([] #[regex("[A-Za-z_]+")] Name,),
        ]),
        ("Hashes of fixed lengths", both(&hashes()), [
            grammar!([skip " "] #[regex("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")] Uuid,
                #[regex("[0-9a-f]{64}")] Sha256, #[regex("[0-9a-f]{40}")] Sha1, #[regex("[0-9a-z]+")] Word,),
            grammar!([skip " "] #[regex("[0-9a-z-]+")] Word,),
        ]),
        ("A large count, `[^\\n]{1,200}<-`, over `+`", both(source), [
            code!([] #[regex("[a-z]+")] Name, #[regex("[^()\n]{1,200}<-")] Target,),
            code!([] #[regex("[a-z]+")] Name, #[regex("[^()\n]+<-")] Target,),
        ]),
        ("`Reader` on strings of 10 KB", both(&strings), [read_strings, |text| Quoted::lexer(text).count()]),
        ("`backend = table`", both(source), [
            grammar!([skip r"\s+", backend = table] #[regex(r"\w+")] Word, #[regex(r"[^\w\s]")] Sign,), plain,
        ]),
        ("`backend = lazy`", both(source), [
            grammar!([skip r"\s+", backend = lazy] #[regex(r"\w+")] Word, #[regex(r"[^\w\s]")] Sign,), plain,
        ]),
    ];
    for (name, texts, lexers) in cases {
        let race = race(|side| seconds(|| lexers[side](&texts[side])));
        println!("| {name} | {:.2} |", race.ratio);
    }
}
