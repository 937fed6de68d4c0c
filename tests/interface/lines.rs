//! `LineIndex` against a plain count.

use lexer_core::edit::Encoding;
use lexer_core::{LineIndex, Position};

#[test]
fn positions_agree_with_a_count_from_the_start() {
    let mut rng = fastrand::Rng::with_seed(2);
    let long = "é🦀a".repeat(50);
    let pieces = ["a", "é", "€", "🦀", "\n", "\r\n", "\r-", "\t", &long];
    for _ in 0..100 {
        let text: Vec<&str> = (0..rng.usize(..30)).filter_map(|_| rng.choice(pieces)).collect();
        let text = text.concat();
        let index = LineIndex::new(&text);
        let (mut line, mut column, mut units) = (1, 1, 1);
        for (offset, c) in text.char_indices().chain([(text.len(), '\0')]) {
            if !(c == '\n' && text[..offset].ends_with('\r')) {
                let (plain, utf16) = (Position { line, column }, Position { line, column: units });
                assert_eq!((index.position(offset), index.position_utf16(offset)), (plain, utf16));
                assert_eq!([index.offset(plain), index.offset_utf16(utf16)], [Some(offset); 2]);
            }
            (column, units) = (column + 1, units + c.len_utf16());
            if c == '\n' || c == '\r' && !text[offset..].starts_with("\r\n") {
                (line, column, units) = (line + 1, 1, 1);
            }
        }
        assert_eq!(index.line_count(), line);
    }
}

#[test]
fn places_outside_the_text_cause_no_panic() {
    let index = LineIndex::new("\u{FEFF}é\nb");
    assert_eq!(index.position(3), Position { line: 1, column: 1 });
    assert_eq!(index.position(4), index.position(3));
    assert_eq!(index.position(usize::MAX), Position { line: 2, column: 2 });
    for (line, column) in [(0, 1), (1, 0), (3, 1), (1, usize::MAX), (usize::MAX, 1)] {
        assert_eq!(index.offset(Position { line, column }), None, "{line}:{column}");
    }
}

#[test]
fn the_middle_of_a_line_end_is_no_place() {
    let index = LineIndex::new("ab\r\ncd");
    assert_eq!([3, 4].map(|column| index.offset(Position { line: 1, column })), [Some(2), None]);
    assert_eq!(index.lsp_position(3, Encoding::Utf8), (0, 2));
}

#[test]
fn the_protocols_places_count_from_zero_and_are_clamped() {
    let index = LineIndex::new("\u{FEFF}é🦀\r\nb");
    for (encoding, columns) in [
        (Encoding::Utf8, [0, 3, 5, 9]),
        (Encoding::Utf16, [0, 1, 2, 4]),
        (Encoding::Utf32, [0, 1, 2, 3]),
    ] {
        for (offset, column) in [0, 3, 5, 9].into_iter().zip(columns) {
            assert_eq!(index.lsp_position(offset, encoding), (0, column));
            assert_eq!(index.lsp_offset(0, column, encoding), offset);
        }
        assert_eq!(index.lsp_offset(0, u32::MAX, encoding), 9);
        assert_eq!(index.lsp_offset(2, 0, encoding), 12);
        assert_eq!(index.lsp_position(usize::MAX, encoding), (1, 1));
    }
    assert_eq!(index.lsp_offset(0, 3, Encoding::Utf16), 5);
}

#[test]
fn located_agrees_with_the_index_on_any_bytes_and_allocates_nothing() {
    #[derive(lexer_core::Lexer)]
    #[lexer(utf8 = false)]
    enum Token {
        #[regex(b"(?s)a+|.")]
        Any,
    }
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..200 {
        let text: Vec<u8> = (0..rng.usize(..200))
            .filter_map(|_| rng.choice(*b"aaa\r\n\x80\xBB\xBF\xC3\xEF\xF0"))
            .collect();
        let index = LineIndex::new(&text);
        let heap = allocation_counter::measure(|| {
            for (_, span, place) in Token::lexer(&text).located_utf16() {
                assert_eq!(
                    place,
                    index.position_utf16(span.start)..index.position_utf16(span.end),
                    "{text:?}"
                );
            }
        });
        assert_eq!(heap.count_total, 0);
    }
}
