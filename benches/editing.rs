//! A `Document` of C at three sizes, beside lexing it all and beside tree-sitter; and positions.

use std::alloc::System;
use std::hint::black_box;

use lexer_benches::c::Token;
use lexer_benches::inputs::C;
use lexer_benches::timing::{is_wanted, median, race, seconds};
use lexer_core::edit::Document;
use lexer_core::{LineIndex, Source};
use ropey::Rope;
use stats_alloc::{Region, StatsAlloc, INSTRUMENTED_SYSTEM};
use tree_sitter::{InputEdit, Parser, Point};

#[global_allocator]
static HEAP: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const KEYSTROKES: usize = 2000;
/// tree-sitter gets only the first so many.
const PARSED_KEYSTROKES: usize = 11;

#[inline(never)]
fn iterate(text: &str) {
    for (token, span) in Token::lexer(text).spanned() {
        _ = black_box((token, span.start, span.end));
    }
}

/// The median seconds to take in an `x` at each of `places`. It is taken out again after each.
fn keystroke(text: &str, places: &[usize]) -> f64 {
    let mut rope = Rope::from_str(text);
    let mut document = Document::<Token>::new(&rope);
    median(places.iter().map(|&at| {
        let index = rope.byte_to_char(at);
        rope.insert_char(index, 'x');
        let time = seconds(|| document.edit(&rope, at..at, 1).unwrap());
        rope.remove(index..index + 1);
        document.edit(&rope, at..at + 1, 0).unwrap();
        time
    }))
}

fn parsed_keystroke(text: &str, places: &[usize]) -> f64 {
    let (mut parser, lines) = (Parser::new(), LineIndex::new(text));
    parser.set_language(&tree_sitter_c::LANGUAGE.into()).unwrap();
    let tree = parser.parse(text, None).unwrap();
    median(places.iter().map(|&at| {
        let (row, column) = lines.lsp_position(at, lexer_core::edit::Encoding::Utf8);
        let [start, end] = [0, 1].map(|more| Point::new(row as usize, column as usize + more));
        let edit = InputEdit {
            start_byte: at,
            old_end_byte: at,
            new_end_byte: at + 1,
            start_position: start,
            old_end_position: start,
            new_end_position: end,
        };
        let (new, mut tree) = ([&text[..at], "x", &text[at..]].concat(), tree.clone());
        seconds(|| {
            tree.edit(&edit);
            parser.parse(&new, Some(&tree))
        })
    }))
}

fn documents(all: &str) {
    println!("| C | A keystroke, µs | Lexing it all, in keystrokes | Opening, in iterations | Bytes a token | tree-sitter, µs |");
    println!("|---|--:|--:|--:|--:|--:|");
    // The file starts with its headers, which are mostly comments.
    let middle = all.len() / 2 + all[all.len() / 2..].find("\n}\n").unwrap_or(0) + 3;
    let all = [&all[middle..], all, all].concat();
    for (name, size) in [("100 KB", 100_000), ("1 MB", 1_000_000), ("10 MB", 10_000_000)] {
        let text = &all[..all.find_boundary(size.min(all.len()))];
        let mut rng = fastrand::Rng::with_seed(1);
        let places: Vec<usize> =
            (0..KEYSTROKES).map(|_| text.find_boundary(rng.usize(..text.len()))).collect();
        let opening = race(|side| match side {
            0 => seconds(|| iterate(text)),
            _ => {
                let mut document = None;
                seconds(|| document = Some(Document::<Token>::new(text)))
            }
        });
        let region = Region::new(HEAP);
        let (document, heap) = (Document::<Token>::new(text), region.change());
        let bytes = (heap.bytes_allocated - heap.bytes_deallocated) as f64 / document.len() as f64;
        let (ours, theirs) =
            (keystroke(text, &places), parsed_keystroke(text, &places[..PARSED_KEYSTROKES]));
        println!(
            "| {name} | {:.1} | {:.0} | {:.2} | {bytes:.1} | {:.0} |",
            ours * 1e6,
            opening.seconds / ours,
            opening.ratio,
            theirs * 1e6
        );
    }
}

#[inline(never)]
fn locate(text: &str) {
    for (token, span, place) in Token::lexer(text).located() {
        _ = black_box((token, span.start, span.end));
        black_box((place.start.line, place.start.column, place.end.line, place.end.column));
    }
}

fn positions(text: &str) {
    let (index, tokens) = (LineIndex::new(text), Token::lexer(text).collect_tokens());
    let look_up = |_: &str| {
        tokens.iter().for_each(|(_, span)| {
            _ = black_box([span.start, span.end].map(|at| index.position(at)))
        });
    };
    println!("\n| On C | Time, in iterations |\n|---|--:|");
    for (name, job) in [
        ("`located()`", &locate as &dyn Fn(&str)),
        ("`LineIndex::position` at both ends of each token", &look_up),
    ] {
        let race = race(|side| seconds(|| if side == 0 { iterate(text) } else { job(text) }));
        println!("| {name} | {:.2} |", race.ratio);
    }
}

fn main() -> Result<(), String> {
    if is_wanted("documents") {
        documents(&C.read()?);
    }
    if is_wanted("positions") {
        positions(&C.read()?);
    }
    Ok(())
}
