//! A gigabyte of JSON through `Reader`: its memory, and its speed beside lexing in memory.

use std::io::{self, Read};

use lexer_benches::inputs::{GEOJSON, JSON};
use lexer_benches::json::Token;
use lexer_benches::timing::{is_wanted, median, seconds};
use lexer_core::Reader;

const BYTES: usize = 1 << 30;

/// One document over and over.
struct Repeat<'a> {
    document: &'a [u8],
    rest: &'a [u8],
}

impl Read for Repeat<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() {
            self.rest = self.document;
        }
        self.rest.read(buffer)
    }
}

fn mix<E>(sum: u64, token: Result<Token, E>, length: u64) -> u64 {
    sum.rotate_left(1) ^ token.map_or(99, |token| token as u64) ^ length << 8
}

/// The count of tokens, and a checksum.
#[inline(never)]
fn in_memory(document: &str) -> (usize, u64) {
    let tokens = Token::lexer(document).spanned();
    tokens
        .fold((0, 0), |(count, sum), (token, span)| (count + 1, mix(sum, token, span.len() as u64)))
}

#[inline(never)]
fn streamed(reader: &mut Reader<Token, Repeat>, count: usize) -> u64 {
    (0..count).fold(0, |sum, _| {
        let (token, span) = reader.next_token().unwrap().unwrap();
        mix(sum, token, span.end - span.start)
    })
}

/// The most memory that this process has held, where the system says.
fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes: f64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(format!("{:.1} MB", kilobytes * 1024.0 / 1e6))
}

fn main() {
    if !is_wanted("stream") {
        return;
    }
    println!(
        "| 1 GiB through `Reader` | over in-memory speed | peak of the process |\n|---|--:|--:|"
    );
    for (name, input) in [("JSON, indented", GEOJSON), ("JSON, minified", JSON)] {
        let Ok(document) =
            input.read().inspect_err(|cause| eprintln!("{name} is left out: {cause}"))
        else {
            continue;
        };
        let (count, checksum) = in_memory(&document);
        let mut reader = Reader::new(Repeat { document: document.as_bytes(), rest: &[] });
        let ratio = median((0..BYTES.div_ceil(document.len())).map(|_| {
            seconds(|| in_memory(&document))
                / seconds(|| assert_eq!(streamed(&mut reader, count), checksum))
        }));
        println!("| {name} | {ratio:.2} | {} |", peak_memory().unwrap_or("unknown".into()));
    }
}
