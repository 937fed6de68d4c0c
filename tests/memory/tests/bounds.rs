//! Inputs that touch memory which must not be read. A stray read ends the process.

#![cfg(target_os = "linux")]

#[path = "../../../examples/tokenize/grammars/mod.rs"]
#[allow(dead_code)] // The others scan with the same code.
mod grammars;

use grammars::{c, json, rust, sql};
use lexer_core::__private::Tuning;
use lexer_core::{Lex, Lexer, LineIndex};
use memmap2::MmapMut;
use region::{Allocation, Protection};

/// Texts that end inside each kind of scan, at every length up to three blocks.
fn texts() -> impl Iterator<Item = String> {
    let shapes = [
        ("", "a"),
        ("", " "),
        ("", "1"),
        ("", "é"),
        ("", "中"),
        ("", "if select x+=1;"),
        ("\"", "a"),
        ("'", "é"),
        ("/*", "* "),
        ("//", "a"),
        ("--", "a"),
    ];
    shapes.into_iter().flat_map(|(head, body)| {
        (0..200).map(move |count| head.chars().chain(body.chars().cycle().take(count)).collect())
    })
}

/// The smallest texts get lanes too.
fn outline(text: &str) -> [Vec<usize>; 5] {
    let tuning = Tuning { windows: [1, 150, 150], is_stubborn: true, ..Tuning::current() };
    tuning.apply(|| token_ends(text))
}

fn token_ends(text: &str) -> [Vec<usize>; 5] {
    fn ends<'s, T: Lex<'s, Extras = ()>>(lexer: Lexer<'s, T>) -> Vec<usize> {
        let batch = lexer.clone().collect_tokens();
        let ends: Vec<usize> = lexer.spanned().map(|(_, span)| span.end).collect();
        assert!(batch.iter().map(|(_, span)| span.end).eq(ends.iter().copied()));
        ends
    }
    [
        ends(c::Token::lexer(text)),
        ends(json::Token::lexer(text)),
        ends(rust::Token::lexer(text)),
        ends(sql::Token::lexer(text)),
        vec![LineIndex::new(text).line_count()],
    ]
}

/// A page between two that cannot be read. Mappings made in a row lie side by side once they
/// have filled the gaps in the address space.
fn guarded_page() -> (MmapMut, [Allocation; 2]) {
    let size = region::page::size();
    let guard = || region::alloc(size, Protection::NONE).unwrap();
    let mut gaps = Vec::new();
    loop {
        let (first, page, second) = (guard(), MmapMut::map_anon(size).unwrap(), guard());
        let guards = [first, second];
        let [one, other] = guards.each_ref().map(|guard| guard.as_ptr::<u8>().addr());
        if [one, other].map(|guard| guard.abs_diff(page.as_ptr().addr())) == [size; 2] {
            return (page, guards);
        }
        gaps.push((page, guards));
        assert!(gaps.len() < 10_000, "no three mappings lie side by side");
    }
}

#[test]
fn inputs_may_start_or_end_at_a_guard_page() {
    let (mut page, _guards) = guarded_page();
    for text in texts() {
        // Under valgrind, this copy's ends are checked to the byte.
        let expected = outline(&Box::<str>::from(&*text));
        for start in [0, page.len() - text.len()] {
            let place = &mut page[start..][..text.len()];
            place.copy_from_slice(text.as_bytes());
            assert_eq!(outline(str::from_utf8(place).unwrap()), expected, "{text}");
        }
    }
}
