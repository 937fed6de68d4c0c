//! The batch where `speed` does not take it: on threads, on texts that defeat the lanes' guesses,
//! and under a parser.

use lexer_benches::inputs::{C, GEOJSON, JSON, RUST};
use lexer_benches::timing::{is_wanted, race, seconds};
use lexer_benches::{c, json, values};
use lexer_core::Span;
use logos::Logos;
use rayon::ThreadPoolBuilder;

fn threads(c_text: &str) {
    let text = c_text.repeat(100_000_000_usize.div_ceil(c_text.len()));
    let pools = [2, 1].map(|count| ThreadPoolBuilder::new().num_threads(count).build().unwrap());
    let lex = || c::Token::lexer(&text).par_collect_tokens();
    let race = race(|side| seconds(|| pools[side].install(lex)));
    println!("| 100 MB of C: two threads, over one | {:.2} |", race.ratio);
}

fn bad_guesses() {
    let texts = [
        ("one string", format!("\"{}\"", "1, a ".repeat(200_000))),
        ("all quotes", "\"".repeat(1_000_000)),
        ("all errors", "@".repeat(1_000_000)),
        ("strings that look like tokens", "\"1,\" ".repeat(200_000)),
    ];
    for (name, text) in &texts {
        let (sources, mut rows) = ([text.as_str()], Vec::new());
        let mut batch = json::batch(&sources);
        let race = race(|side| {
            rows.clear();
            seconds(|| if side == 0 { batch(None) } else { json::collect(text, &mut rows) })
        });
        println!("| JSON, {name}: batch, over our collect | {:.2} |", race.ratio);
    }
}

fn with_values(text: &str) {
    let (sources, mut rows) = ([text], Vec::new());
    let mut batch = values::batch(&sources);
    let race = race(|side| {
        rows.clear();
        seconds(|| if side == 0 { batch(None) } else { values::collect(text, &mut rows) })
    });
    println!("| Values and callbacks: batch, over our collect | {:.2} |", race.ratio);
}

#[derive(PartialEq)]
enum Value<'s> {
    Scalar(&'s str),
    Array(Vec<Value<'s>>),
    Object(Vec<(Value<'s>, Value<'s>)>),
}

/// One parser of well-formed JSON for each generator's `Token`.
macro_rules! parser {
    ($name:ident, $token:ty) => {
        fn $name<'s>(
            source: &'s str,
            tokens: &mut impl Iterator<Item = ($token, Span)>,
        ) -> Option<Value<'s>> {
            type Token = $token;
            let (mut items, mut members) = (Vec::new(), Vec::new());
            match tokens.next()? {
                (Token::LBracket, _) => loop {
                    let Some(item) = $name(source, tokens) else { break Some(Value::Array(items)) };
                    items.push(item);
                    if tokens.next()?.0 != Token::Comma {
                        break Some(Value::Array(items));
                    }
                },
                (Token::LBrace, _) => loop {
                    let Some(key) = $name(source, tokens) else {
                        break Some(Value::Object(members));
                    };
                    tokens.next().filter(|(token, _)| *token == Token::Colon)?;
                    members.push((key, $name(source, tokens)?));
                    if tokens.next()?.0 != Token::Comma {
                        break Some(Value::Object(members));
                    }
                },
                (Token::RBracket | Token::RBrace, _) => None,
                (_, span) => Some(Value::Scalar(&source[span])),
            }
        }
    };
}

parser!(parse_ours, json::Token);
parser!(parse_logos, logos_lexers::json::Token);

fn whole_parse(name: &str, text: &str) {
    let on_logos = || {
        let lexer = logos_lexers::json::Token::lexer(text).spanned();
        parse_logos(text, &mut lexer.map_while(|(token, span)| Some((token.ok()?, span))))
    };
    let on_tokens = || {
        let tokens = json::Token::lexer(text).collect_tokens();
        let spanned = |(index, &token)| (token, tokens.span(index));
        let mut tokens = tokens.as_slice().iter().enumerate().map(spanned);
        parse_ours(text, &mut tokens)
    };
    let on_iterator = || {
        let lexer = json::Token::lexer(text).spanned();
        parse_ours(text, &mut lexer.map_while(|(token, span)| Some((token.ok()?, span))))
    };
    for (way, ours) in [("`Tokens`", &on_tokens as &dyn Fn() -> _), ("the iterator", &on_iterator)]
    {
        assert!(ours().is_some() && ours() == on_logos(), "the trees differ");
        let race = race(|side| if side == 0 { seconds(ours) } else { seconds(on_logos) });
        println!("| {name} to a tree: on {way}, over logos | {:.2} |", race.ratio);
    }
}

fn main() -> Result<(), String> {
    if is_wanted("batch") {
        println!("| Workload | Times as fast |\n|---|--:|");
        let text = C.read()?;
        threads(&text);
        bad_guesses();
        with_values(&RUST.read()?);

        whole_parse("JSON, minified,", &JSON.read()?);
        whole_parse("JSON, indented,", &GEOJSON.read()?);
    }
    Ok(())
}
