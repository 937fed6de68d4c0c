//! Sets of symbols, written as in a regex.

use super::Range;
use crate::lean::Collect;

/// A set with more ranges than this is cut short.
const MAX_RANGES: usize = 8;

/// The character class that has `ranges`, which must be in order.
pub fn set(ranges: impl IntoIterator<Item = Range>, utf8: bool) -> String {
    let adjoins = |high: u32, low: u32| high + 1 == low || (high, low) == (0xD7FF, 0xE000);
    let mut inside: Vec<Range> = Vec::new();
    for (low, high) in ranges {
        match inside.last_mut() {
            Some(last) if adjoins(last.1, low) => last.1 = high,
            _ => inside.push((low, high)),
        }
    }
    let last = if utf8 { 0x10_FFFF } else { 0xFF };
    match inside[..] {
        [(0, high)] if high == last => "(?s:.)".into(),
        [(low, high)] if low == high => symbol(low, utf8, r"\.+*?()|[]{}^$#"),
        [.., (_, high)] if high == last => {
            let starts = [0].into_iter().chain(inside.iter().map(|range| range.1 + 1));
            let gaps = starts.zip(&inside).filter(|(start, next)| *start < next.0);
            format!(
                "[^{}]",
                members(&gaps.map(|(start, next)| (start, next.0 - 1)).collect_vec(), utf8)
            )
        }
        _ => format!("[{}]", members(&inside, utf8)),
    }
}

fn members(ranges: &[Range], utf8: bool) -> String {
    let member = |code| symbol(code, utf8, r"\[]^-");
    let shown = ranges.iter().take(MAX_RANGES).map(|&(low, high)| match high - low {
        0 => member(low),
        1 => member(low) + &member(high),
        _ => format!("{}-{}", member(low), member(high)),
    });
    let rest = (ranges.len() > MAX_RANGES).then(|| format!("… {} more", ranges.len() - MAX_RANGES));
    shown.chain(rest).collect()
}

fn symbol(code: u32, utf8: bool, special: &str) -> String {
    match char::from_u32(code).filter(|c| utf8 || c.is_ascii()) {
        Some(' ') => "␣".into(),
        Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
        // Escaped, it would be the bar that a table's cell escapes.
        Some('|') => r"\x7C".into(),
        Some(c) if special.contains(c) => format!("\\{c}"),
        Some(c) if c.is_ascii_graphic() || c.is_alphanumeric() => c.into(),
        _ if code <= 0xFF => format!("\\x{code:02X}"),
        _ => format!("\\u{{{code:X}}}"),
    }
}
