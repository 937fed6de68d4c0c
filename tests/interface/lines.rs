//! `LineIndex` against a plain count.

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
