//! For `scripts/measure/logos-users`. With a crate's name and some files, it parses the files with
//! that crate again and again, and prints its least time and the size of what it has parsed.

use std::hint::black_box;
use std::time::Instant;

/// A number that depends on the result.
fn parse(name: &str, text: &str) -> usize {
    match name {
        "taplo" => black_box(taplo::parser::parse(text)).green_node.children().len(),
        "protox-parse" => {
            black_box(protox_parse::parse("", text)).map_or(0, |file| file.message_type.len())
        }
        "wac-parser" => {
            black_box(wac_parser::Document::parse(text)).map_or(0, |file| file.statements.len())
        }
        "wdl-grammar" => {
            black_box(wdl_grammar::SyntaxTree::parse(text, None)).0.root().children().count()
        }
        _ => panic!("no parser `{name}`"),
    }
}

fn main() {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let texts = Vec::from_iter(
        arguments[1..].iter().map(|path| std::fs::read_to_string(path).expect(path)),
    );
    let (begin, mut least, mut size) = (Instant::now(), f64::MAX, 0);
    while begin.elapsed().as_millis() < 100 {
        let start = Instant::now();
        size = texts.iter().map(|text| parse(&arguments[0], text)).sum();
        least = least.min(start.elapsed().as_secs_f64());
    }
    println!("{least:.9} {size}");
}
