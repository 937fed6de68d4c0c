//! Tokens with values and callbacks under a parser, beside logos.

use lexer_benches::inputs::{Input, C, GEOJSON, JSON, RUST};
use lexer_benches::timing::{compare, is_wanted, Consumer};

macro_rules! workloads {
    ($($name:literal: $grammar:ident, $input:ident;)*) => {[$({
        use {lexer_benches::$grammar as ours, logos_lexers::$grammar as logos};
        let pairs: [[Consumer; 2]; 4] = [
            [ours::parse, logos::parse],
            [ours::store, logos::store],
            [ours::peek, logos::peek],
            [ours::parse_on_cursor, ours::parse],
        ];
        ($name, $input, pairs)
    }),*]};
}

fn report(name: &str, input: Input, pairs: [[Consumer; 2]; 4]) -> Result<(), String> {
    let text = input.read()?;
    let [parse, store, peek, cursor] = pairs.map(|pair| compare(pair, &[&text]).ratio);
    let words =
        text.split_ascii_whitespace().filter(|word| word.is_ascii() && !word.contains(['"', '\'']));
    let words = Vec::from_iter(words.take(50_000));
    let words = if words.len() < 1000 {
        String::new()
    } else {
        format!("{:.2}", compare(pairs[0], &words).ratio)
    };
    println!("| {name} | {parse:.2} | {store:.2} | {peek:.2} | {words} | {cursor:.2} |");
    Ok(())
}

fn main() -> Result<(), String> {
    if !is_wanted("parse") {
        return Ok(());
    }
    println!("| Over logos | parse | store | peek | words | `Cursor`, over own look-ahead |");
    println!("|---|--:|--:|--:|--:|--:|");
    let workloads = workloads! {
        "C": c_valued, C;
        "Rust": rust_valued, RUST;
        "JSON, minified": json_valued, JSON;
        "JSON, indented": json_valued, GEOJSON;
    };
    workloads.into_iter().try_for_each(|(name, input, pairs)| report(name, input, pairs))
}
