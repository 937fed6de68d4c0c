//! The search for a closing delimiter whose text is known only at run time.
//!
//! Two substring searches run side by side. The one for the closer goes first, and the one for the
//! opener then looks only as far as that has got. In `a /* b */ c */`, the closer is found at 7,
//! and an opener at 2 makes the depth two. So the closer at 7 is passed, and the one at 12 ends the
//! search.

use super::substring::SubstringSearch;

/// The offset after the `close` that ends one open level, from `pos` on. Each `open` on the way adds a
/// level, unless it is empty. Where both stand at one place the longer counts, and of equal ones `close`.
pub fn find_delimiter(bytes: &[u8], mut pos: usize, open: &[u8], close: &[u8]) -> Option<usize> {
    let (mut opener, mut closer) =
        (SubstringSearch::new(pos, false), SubstringSearch::new(pos, false));
    let mut depth = 1usize;
    while depth > 0 && !close.is_empty() {
        closer.seek(close, bytes, pos, bytes.len());
        if closer.matched < close.len() {
            return None;
        }
        let (last, mut opens) = (closer.at, false);
        if !open.is_empty() {
            opener.seek(open, bytes, pos, last);
            let is_first = opener.at < last || opener.at == last && open.len() > close.len();
            opens = is_first && opener.matched == open.len();
        }
        (pos, depth) = match opens {
            true => (opener.at + open.len(), depth + 1),
            false => (last + close.len(), depth - 1),
        };
    }
    Some(pos)
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::find_delimiter;

    fn naive(text: &[u8], open: &[u8], close: &[u8]) -> Option<usize> {
        let (mut pos, mut depth) = (0, 1);
        while depth > 0 {
            let rest = text.get(pos..).filter(|rest| !rest.is_empty())?;
            let opens = !open.is_empty() && rest.starts_with(open);
            (pos, depth) = match rest.starts_with(close) && !(opens && open.len() > close.len()) {
                true => (pos + close.len(), depth - 1),
                false if opens => (pos + open.len(), depth + 1),
                false => (pos + 1, depth),
            };
        }
        Some(pos)
    }

    #[test]
    fn periodic_delimiters_are_found_as_a_naive_search_finds_them() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut found = 0;
        for _ in 0..4000 {
            let mut word = |most: usize| -> Vec<u8> {
                (0..rng.usize(1..=most)).map(|_| rng.u8(b'a'..=b'b')).collect()
            };
            let inner = word(3);
            let unit = [inner.repeat(word(5).len()), word(2)].concat();
            let ends = [word(2), word(2)];
            let [mut open, close] = ends.map(|end| {
                let body = if rng.bool() { &unit } else { &inner };
                [body.repeat(rng.usize(..6)), end].concat()
            });
            open.truncate(if rng.u32(..4) == 0 { 0 } else { usize::MAX });
            let pieces = [&open[..], &close, &close, &unit, &unit, &inner, b"a", b"b"];
            let text: Vec<u8> = (0..12).flat_map(|_| pieces[rng.usize(..8)]).copied().collect();
            let expected = naive(&text, &open, &close);
            assert_eq!(find_delimiter(&text, 0, &open, &close), expected);
            found += usize::from(expected.is_some());
        }
        assert!(found > 2000);
    }
}
