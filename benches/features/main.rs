//! Features beside grammars without them, captures beside callbacks that split the text again, and
//! the lazy back end beside regex-automata's lazy DFA.

mod cliffs;
mod twins;

use std::hint::black_box;

use lexer_benches::inputs::{C, CHINESE, CSS, ENGLISH, HTML, LOG, RUSSIAN, RUST};
use lexer_benches::timing::{is_wanted, race, seconds, Consumer};
use lexer_benches::{c, c_lazy, cl100k, html};
use lexer_core::Lexer;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::{Anchored, Input, MatchKind};

/// Races a rule with groups against the same rule with `$split`, on the matches in `$text`.
macro_rules! captures {
    ($name:literal, $text:expr, $pattern:literal, ($($field:ty),*), $split:expr) => {{
        #[derive(Lexer)]
        #[lexer(skip " ", recovery = char)]
        enum Captured<'s> {
            #[regex($pattern)]
            Token($($field),*),
        }

        #[derive(Lexer)]
        #[lexer(skip " ")]
        enum Split<'s> {
            #[regex($pattern, |lex| { let split: fn(&'s str) -> _ = $split; split(lex.slice()) })]
            Token(($($field),*)),
        }

        let spans = Captured::lexer($text).spanned().filter(|(token, _)| token.is_ok());
        let matches = spans.flat_map(|(_, span)| [&$text[span], " "]).collect::<String>();
        let text = matches.repeat(1_000_000 / matches.len().max(1) + 1);
        let captured = || Captured::lexer(&text).flatten().map(|Captured::Token(a, b)| (a, b));
        let split = || Split::lexer(&text).flatten().map(|Split::Token(pair)| pair);
        assert!(captured().next().is_some() && captured().eq(split()), "the fields differ");
        let race = race(|side| match side {
            0 => seconds(|| captured().for_each(|pair| _ = black_box(pair))),
            _ => seconds(|| split().for_each(|pair| _ = black_box(pair))),
        });
        println!("| {}: captures, over a callback | {:.2} |", $name, race.ratio);
    }};
}

fn groups(css: &str, log: &str) {
    captures!("Fixed offsets, `12:30`", log, "([0-9]{2}):([0-9]{2})", (u8, &'s str), |text| {
        Some((text[..2].parse().ok()?, &text[3..]))
    });
    captures!(
        "A separator, `key:value`",
        css,
        "([a-z-]+):([a-z0-9#]+)",
        (&'s str, &'s str),
        |text| { text.split_once(':') }
    );
    captures!(
        "An optional unit, `12px`",
        css,
        "([0-9]+)(px|rem)?",
        (u32, Option<&'s str>),
        |text| {
            let (digits, unit) =
                text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
            Some((digits.parse().ok()?, (!unit.is_empty()).then_some(unit)))
        }
    );
    captures!(
        "The last of several separators, `a-b-c`",
        css,
        "([a-z-]+)-([a-z-]+)",
        (&'s str, &'s str),
        |text| {
            let at = text[..text.len() - 1].rfind('-')?;
            Some((&text[..at], &text[at + 1..]))
        }
    );
    captures!(
        "No separator, `marg` and `in`",
        css,
        "([a-z]+)([aeiou][a-z]+)",
        (&'s str, &'s str),
        |text| Some(text.split_at(text[..text.len() - 1].rfind(['a', 'e', 'i', 'o', 'u'])?))
    );
}

#[derive(Lexer)]
#[lexer(backend = lazy, recovery = char)]
enum Huge {
    #[regex("(a|b)*a(a|b){20}")]
    Word,
    #[regex("[ab ]")]
    Other,
}

#[derive(Lexer)]
#[lexer(backend = lazy)]
enum Words {
    #[regex(r"\w+")]
    Word,
    #[regex(r"\W")]
    Other,
}

/// The longest match of `patterns`, again and again.
fn beside_lazy_dfa(name: &str, text: &str, patterns: &[&str], count: fn(&str) -> usize) {
    let dfa = DFA::builder()
        .configure(DFA::config().match_kind(MatchKind::All))
        .build_many(patterns)
        .unwrap();
    let theirs = || {
        let (mut cache, mut input, mut count) =
            (dfa.create_cache(), Input::new(text).anchored(Anchored::Yes), 0);
        while let Some(found) = dfa.try_search_fwd(&mut cache, &input).unwrap() {
            input.set_start(found.offset());
            count += 1;
        }
        count
    };
    assert_eq!(count(text), theirs());
    let race = race(|side| seconds(|| if side == 0 { count(text) } else { theirs() }));
    let speed = text.len() as f64 / 1e6 / race.seconds;
    println!(
        "| {name}: lazy ({speed:.0} MB/s), over regex-automata's lazy DFA | {:.2} |",
        race.ratio
    );
}

fn lazy(c_text: &str) {
    let mut rng = fastrand::Rng::with_seed(1);
    let letters: String =
        (0..200_000).map(|at| if at % 50 == 0 { ' ' } else { rng.char('a'..='b') }).collect();
    let patterns = ["(a|b)*a(a|b){20}", "[ab ]"];
    beside_lazy_dfa("Two million states", &letters, &patterns, |text| Huge::lexer(text).count());
    beside_lazy_dfa("Words in C", c_text, &[r"\w+", r"\W"], |text| Words::lexer(text).count());
    let mut rows = Vec::new();
    let race = race(|side| {
        rows.clear();
        seconds(|| [c_lazy::collect, c::collect][side](c_text, &mut rows))
    });
    println!("| C: lazy, over direct | {:.2} |", race.ratio);
}

/// The examples that have no equal under logos.
fn examples() -> Result<(), String> {
    let mut rows = Vec::new();
    let mut report = |name: &str, sides: [(Consumer, &str); 2]| {
        let race = race(|side| {
            let (consumer, text) = sides[side];
            rows.clear();
            seconds(|| consumer(text, &mut rows)) / text.len() as f64
        });
        println!("| {name} | {:.2} |", race.ratio);
    };
    report("HTML, over C, by the byte", [(html::collect, &HTML.read()?), (c::collect, &C.read()?)]);
    for (name, input) in
        [("English", ENGLISH), ("Rust", RUST), ("Russian", RUSSIAN), ("Chinese", CHINESE)]
    {
        let (name, text) =
            (format!("cl100k on {name}, over logos's nearest grammar"), input.read()?);
        report(&name, [(cl100k::collect, &text), (logos_lexers::prefixed::collect, &text)]);
    }
    Ok(())
}

fn main() -> Result<(), String> {
    if ["twins", "cliffs", "examples", "captures", "lazy"].into_iter().any(is_wanted) {
        println!("| Workload | Times as fast |\n|---|--:|");
    }
    if is_wanted("twins") {
        twins::report(&RUST.read()?);
    }
    if is_wanted("cliffs") {
        cliffs::report(&C.read()?);
    }
    if is_wanted("examples") {
        examples()?;
    }
    if is_wanted("captures") {
        groups(&CSS.read()?, &LOG.read()?);
    }
    if is_wanted("lazy") {
        lazy(&C.read()?);
    }
    Ok(())
}
