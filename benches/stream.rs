//! A gigabyte through `Reader`: its memory, and its speed beside lexing in memory.

use std::io::{self, Read};

use lexer_benches::inputs::{Input, GEOJSON, JSON, RUST, XML};
use lexer_benches::timing::{is_wanted, median, seconds};
use lexer_benches::{json, values, xml, xml_deep};
use lexer_core::{Lexer, Reader, Streamable};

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

/// A number for each token.
type Kind<T> = for<'b> fn(<T as Streamable>::Token<'b>) -> u16;

fn mix(sum: u64, kind: u16, length: u64) -> u64 {
    sum.rotate_left(1) ^ u64::from(kind) ^ length << 8
}

/// The count of tokens, and a checksum.
#[inline(never)]
fn in_memory<T: Subject>(document: &str) -> (usize, u64) {
    Lexer::<T::Token<'_>>::new(document).spanned().fold((0, 0), |(count, sum), (token, span)| {
        (count + 1, mix(sum, token.map_or(99, T::KIND), span.len() as u64))
    })
}

#[inline(never)]
fn streamed<T: Subject>(reader: &mut Reader<T, Repeat>, count: usize) -> u64 {
    (0..count).fold(0, |sum, _| {
        let (token, span) = reader.next_token().unwrap().unwrap();
        mix(sum, token.map_or(99, T::KIND), span.end - span.start)
    })
}

trait Subject: Streamable<StreamSource = str, StreamExtras: Default> {
    const KIND: Kind<Self>;
}

macro_rules! subjects {
    ($($grammar:ident $(<$lifetime:lifetime>)?),*) => {$(
        impl Subject for $grammar::Token$(<$lifetime>)? {
            const KIND: Kind<Self> = |token| $grammar::kind(token);
        }
    )*};
}

subjects!(json, xml, xml_deep, values<'_>);

/// The most memory that this process has held, where the system says.
fn peak_memory() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes: f64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(format!("{:.1} MB", kilobytes * 1024.0 / 1e6))
}

fn report<T: Subject>(name: &str, input: Input) {
    let Ok(document) = input.read().inspect_err(|cause| eprintln!("{name} is left out: {cause}"))
    else {
        return;
    };
    // So that no token runs from one copy into the next.
    let document = document.trim_start_matches('\u{FEFF}').trim();
    let (count, checksum) = in_memory::<T>(document);
    let mut reader = Reader::new(Repeat { document: document.as_bytes(), rest: &[] });
    let ratio = median((0..BYTES.div_ceil(document.len())).map(|_| {
        seconds(|| in_memory::<T>(document))
            / seconds(|| assert_eq!(streamed::<T>(&mut reader, count), checksum))
    }));
    println!("| {name} | {ratio:.2} | {} |", peak_memory().unwrap_or("unknown".into()));
}

fn main() {
    if !is_wanted("stream") {
        return;
    }
    println!(
        "| 1 GiB through `Reader` | over in-memory speed | peak of the process |\n|---|--:|--:|"
    );
    report::<json::Token>("JSON, indented", GEOJSON);
    report::<json::Token>("JSON, minified", JSON);
    report::<values::Token>("Values and callbacks", RUST);
    report::<xml::Token>("XML with modes", XML);
    report::<xml_deep::Token>("XML, `mode_depth = 65535`", XML);
}
