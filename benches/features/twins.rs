//! A grammar with a feature, beside its plain twin.

use lexer_benches::timing::{race, seconds};
use lexer_core::Lexer;

/// A function that lexes a text, and gives the number of items.
macro_rules! grammar {
    ([$($options:tt)*] $($variants:tt)*) => {{
        #[derive(Lexer)]
        #[lexer($($options)*)]
        #[allow(dead_code)]
        enum Token<'s> {
            $($variants)*
            Unused(&'s str),
        }

        (|text| Token::lexer(text).spanned().map(std::hint::black_box).count()) as fn(&str) -> usize
    }};
}

/// A grammar with rules for numbers, signs and skipped blanks beside the given ones.
macro_rules! code {
    ([$($options:tt)*] $($variants:tt)*) => {
        grammar!([skip r"[ \t\r]+", $($options)*]
            #[regex("[0-9]+")] Number,
            #[regex(r"[^\w \t\r]", priority = 0)] Sign,
            $($variants)*)
    };
}

/// A grammar of code, with a rule for words beside the given ones.
macro_rules! words {
    ([$($options:tt)*] $($variants:tt)*) => {
        code!([$($options)*] #[regex(r"[^\W\d]\w*")] Word, $($variants)*)
    };
}

pub(crate) use {code, grammar};

#[rustfmt::skip]
pub fn report(text: &str) {
    let words = words!([]);
    let lines = grammar!([] #[regex(r"[^\r\n]+")] Line, #[regex(r"\r?\n")] End,);
    let blocks = words!([] #[token("\n")] #[lexer(newline)] Newline, #[lexer(indent)] In, #[lexer(dedent)] Out,);
    let cases = [
        (r"`\b` after each word", code!([] #[regex(r"[^\W\d]\w*\b")] Word,), words),
        (r"`\b` before each word", code!([] #[regex(r"\b[^\W\d]\w*")] Word,), words),
        ("`(?m)^` before a word", words!([] #[regex("(?m)^[a-z]+")] First,), words),
        ("`not_followed_by`", code!([] #[regex(r"[^\W\d]\w*", not_followed_by = r"\w")] Word,), words),
        ("`followed_by`, one character", words!([] #[regex(r"[^\W\d]\w*", followed_by = r"\(")] Call,), words),
        ("`followed_by`, any length", words!([] #[regex(r"[^\W\d]\w*", followed_by = r" *\(")] Call,), words),
        (
            "`followed_by` a line's end",
            grammar!([] #[regex(r"[^\r\n]+", followed_by = r"\r?\n")] Line, #[regex(r"\r?\n")] End,),
            lines,
        ),
        ("`preceded_by`", words!([] #[regex(r"[^\W\d]\w*", preceded_by = r"\.")] Field,), words),
        (
            "A look-ahead of one character, in a repeat",
            grammar!([] #[regex(r#"([^"\\&]|\\.|&(?![a-z_{]))+"#)] Text, #[regex(r#"["\\&]"#, priority = 0)] Sign,),
            grammar!([] #[regex(r#"([^"\\&]|\\.|&[^a-z_{])+"#)] Text, #[regex(r#"["\\&]"#, priority = 0)] Sign,),
        ),
        ("A look-ahead of one character, after each word", words!([] #[regex(r"[^\W\d]\w*(?=\()")] Call,), words),
        ("A look-behind of one character", words!([] #[regex(r"(?<=\.)[^\W\d]\w*")] Field,), words),
        (
            "`closer` with `\\k`, over a callback",
            words!([] #[regex(r#"(?<hashes>#*)""#, closer = r#""\k<hashes>"#)] Raw,),
            words!([] #[regex(r#"#*""#, |lex| lex.bump_past(format!("\"{}", lex.slice().trim_matches('"'))))] Raw,),
        ),
        (
            "`closer` with anchors, over a callback with a plain text",
            words!([] #[regex(r"impl\b", closer = r"(?m)^\}$")] Block,),
            words!([] #[regex(r"impl\b", |lex| lex.bump_past("\n}"))] Block,),
        ),
        (
            "`nested`, over `bump_nested`",
            words!([] #[token("(", closer = r"\)", nested = r"\(")] Group,),
            words!([] #[token("(", |lex| lex.bump_nested("(", ")"))] Group,),
        ),
        (
            "`nested` with delimiters of two bytes, over `bump_nested`",
            words!([] #[token("{\n", closer = r"\}\n", nested = r"\{\n")] Block,),
            words!([] #[token("{\n", |lex| lex.bump_nested("{\n", "}\n"))] Block,),
        ),
        (
            "`take`, over `bump`",
            words!([] #[token("(", take = |lex| Some(lex.slice().len()))] Pair,),
            words!([] #[token("(", |lex| lex.remainder().get(..lex.slice().len()).map(|next| lex.bump(next.len())))] Pair,),
        ),
        (
            "`reject` for unclosed comments",
            words!([skip r"/\*([^*]|\*+[^*/])*\*+/", reject(r"/\*([^*]|\*+[^*/])*\**")]),
            words!([skip r"/\*([^*]|\*+[^*/])*\*+/"]),
        ),
        ("`after`",  words!([] #[token(".")] Dot, #[regex(r"[^\W\d]\w*", after(Dot))] Field,), words),
        ("`max_len`", code!([] #[regex(r"[^\W\d]\w*", max_len = 64)] Word,), words),
        ("Roll-back over words", words!([] #[regex(r"[^\W\d]\w*(\.\w+)*\(")] Call,), words),
        ("Every sign an error", grammar!([skip r"[ \t\r]+"] #[regex(r"\w+")] Word,), words),
        (
            "Searching by `recovery = run`, over a skip rule",
            grammar!([recovery = run] #[regex("0x[0-9a-f]+|TODO")] Found, #[lexer(unmatched)] Rest,),
            grammar!([skip("(?s).", priority = 0)] #[regex("0x[0-9a-f]+|TODO")] Found,),
        ),
        (
            "`until` two bytes, over a class that ends at one",
            grammar!([] #[regex(until = "#!")] Text, #[token("#!")] Open,),
            grammar!([] #[regex("[^#]+")] Text, #[token("#")] Open,),
        ),
        ("`matching = first`", words!([matching = first]), words),
        ("`kinds`", words!([kinds]), words),
        (
            "`hidden`, beside `after`",
            words!([] #[regex("//.*")] #[lexer(hidden)] Comment, #[token("(", after(Word))] Call,),
            words!([] #[regex("//.*")] Comment, #[token("(", after(Word))] Call,),
        ),
        (
            "`fallback`, over `then` on each rule",
            words!([modes(Code, Path), fallback(mode = Path, then = begin(Code))]
                #[token("::", then = begin(Path))] Colons, #[regex(r"\w+", mode = Path)] Part,),
            words!([modes(Code, Path)]
                #[token("::", then = begin(Path))] Colons, #[regex(r"\w+|\W", mode = Path, then = begin(Code))] Part,),
        ),
        (
            "An empty match, over `fallback`",
            words!([modes(Code, Path), skip("", mode = Path, then = begin(Code))]
                #[token("::", then = begin(Path))] Colons, #[regex(r"\w+", mode = Path)] Part,),
            words!([modes(Code, Path), fallback(mode = Path, then = begin(Code))]
                #[token("::", then = begin(Path))] Colons, #[regex(r"\w+", mode = Path)] Part,),
        ),
        (
            "Two changes of mode, over one",
            words!([modes(Code, Inner: Code)] #[token("(", then(pop, push(Inner)))] Open,),
            words!([modes(Code, Inner: Code)] #[token("(", then = begin(Inner))] Open,),
        ),
        (
            "`tokens` for a word and the sign after it, over separate rules",
            words!([tokens(r"(?<Word>[^\W\d]\w*)(?<Sign>[(.:])")]),
            words,
        ),
        ("A look-ahead of any length, after each word", code!([] #[regex(r"[^\W\d]\w*\b(?! *@)")] Word,), words),
        (
            "A closer that may end with the input",
            words!([] #[regex(r#"(?<hashes>#*)""#, closer = r#""\k<hashes>|\z"#)] Raw,),
            words!([] #[regex(r#"(?<hashes>#*)""#, closer = r#""\k<hashes>"#)] Raw,),
        ),
        ("Indentation", blocks, words),
        (
            "`otherwise`, `joins_lines` and `tabs = strict`, over indentation",
            words!([tabs = strict, skip(r"\\\n", joins_lines = true)]
                #[token("\n")] #[lexer(newline, otherwise = Nl)] Newline, Nl, #[lexer(indent)] In, #[lexer(dedent)] Out,),
            blocks,
        ),
    ];
    for (name, with, without) in cases {
        let race = race(|side| seconds(|| [with, without][side](text)));
        println!("| {name} | {:.2} |", race.ratio);
    }
}
