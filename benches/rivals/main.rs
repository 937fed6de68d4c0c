//! Derived lexers beside the best hand-written ones:
//!
//! ```sh
//! cargo run --release --manifest-path benches/rivals/Cargo.toml -- [NAME]
//! ```

#![allow(dead_code)] // The shared modules offer more than this program uses.

mod cases;
#[path = "../../examples/tokenize/grammars/html.rs"]
mod html;
#[path = "../inputs.rs"]
mod inputs;
#[path = "../../examples/tokenize/grammars/javascript.rs"]
mod javascript;
#[path = "../../examples/tokenize/grammars/json.rs"]
mod json;
#[path = "../../examples/tokenize/grammars/python.rs"]
mod python;
#[path = "../../examples/tokenize/grammars/rust.rs"]
mod rust;
#[path = "../timing.rs"]
mod timing;

use cases::{Csv, Toml, Xml};
use inputs::{Input, CSV, GEOJSON, HTML, JAVASCRIPT, JSON, PYTHON, RUST, TOML, XML};
use timing::{is_wanted, race, seconds};

/// A token's kind, start and end, as `timing` names them.
type Row = (u16, u32, u32);
/// Lexes a text, and counts its tokens.
type Count = fn(&str) -> usize;

/// Our side: a loop in which each token's variant and span are used. The text must have no error.
macro_rules! ours {
    ($token:ty) => {
        |text| {
            let tokens = <$token>::lexer(text).spanned();
            tokens.map(|(token, span)| used(token.unwrap() as usize, span.start, span.end)).sum()
        }
    };
}

/// Counts one token, and keeps the optimiser from dropping its parts.
#[inline(always)]
fn used(kind: usize, start: usize, end: usize) -> usize {
    std::hint::black_box(kind + start + end);
    1
}

fn main() -> Result<(), String> {
    let as_it_is: fn(&str) -> String = |text| text.trim_start_matches('\u{FEFF}').into();
    #[rustfmt::skip]
    let cases: [(&str, Input, _, Count, Count); 9] = [
        ("Rust, rustc_lexer", RUST, as_it_is, ours!(rust::Token), cases::rustc),
        ("Python, ruff", PYTHON, as_it_is, ours!(python::Token), cases::ruff),
        ("JavaScript, oxc", JAVASCRIPT, cases::without_templates, ours!(javascript::Token), cases::oxc),
        ("TOML, toml_parser", TOML, |text| text.repeat(8), ours!(Toml), cases::toml),
        ("JSON of strings, serde_json", JSON, as_it_is, ours!(json::Token), cases::serde_json),
        ("JSON of numbers, serde_json", GEOJSON, as_it_is, ours!(json::Token), cases::serde_json),
        ("XML, quick-xml", XML, as_it_is, ours!(Xml), cases::quick_xml),
        ("HTML, html5gum", HTML, as_it_is, ours!(html::Token), cases::html5gum),
        ("CSV, simd-csv", CSV, as_it_is, ours!(Csv), cases::simd_csv),
    ];
    println!("| Language, rival | MB/s | Times as fast |\n|---|--:|--:|");
    for (name, input, prepare, ours, rival) in cases.into_iter().filter(|case| is_wanted(case.0)) {
        let text = prepare(&input.read()?);
        let race = race(|side| seconds(|| [ours, rival][side](&text)));
        println!("| {name} | {:.0} | {:.2} |", text.len() as f64 / 1e6 / race.seconds, race.ratio);
    }
    Ok(())
}
