//! A `Document` under random edits, against a fresh lexer.

use fastrand::Rng;
use lexer_core::edit::{Document, Editable, Text};
use lexer_core::{Lexer, Source};

use crate::inputs::random_text;
use crate::spec::Grammar;
use crate::ways::{FromBytes, Item, Streamed};

/// A text in chunks of about `size` bytes.
struct Rope<'t> {
    bytes: &'t [u8],
    size: usize,
}

fn floor(bytes: &[u8], offset: usize) -> usize {
    let is_start = |&at: &usize| bytes.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
    (0..=offset.min(bytes.len())).rfind(is_start).unwrap_or(0)
}

impl<S: FromBytes + ?Sized> Text<S> for Rope<'_> {
    fn byte_len(&self) -> usize {
        self.bytes.len()
    }

    fn chunk_at(&self, offset: usize) -> (&S, usize) {
        let mut seams = (offset / self.size..).map(|index| floor(self.bytes, index * self.size));
        let end = seams.find(|&seam| seam > offset).unwrap();
        let start = floor(self.bytes, offset / self.size * self.size);
        (S::from_bytes(&self.bytes[start..end]), start)
    }
}

fn items<T: Streamed + Editable<StreamSource: FromBytes>>(document: &Document<T>) -> Vec<Item> {
    document
        .iter()
        .map(|(item, span)| (item.map(|token| token.name()).map_err(|e| *e), span))
        .collect()
}

/// Panics unless each edit of `text` leaves what a fresh start gives, and says what it has changed.
pub fn check<T: Streamed + Editable<StreamSource: FromBytes>>(
    rng: &mut Rng,
    grammar: &Grammar,
    text: &[u8],
) {
    let (mut text, size) = (text.to_vec(), [1, 7, 100, 1 << 20][rng.usize(..4)]);
    let mut document = Document::<T>::new(&Rope { bytes: &text, size });
    for _ in 0..6 {
        let (before, mut old) = (text.escape_ascii().to_string(), items(&document));
        let start = floor(&text, rng.usize(..=text.len()));
        let end = floor(&text, start + rng.usize(..[1, 5, 5, 200][rng.clone().usize(..4)]));
        let mut new = random_text(rng, grammar);
        new.truncate(floor(&new, [0, 1, 4, 300][rng.usize(..4)]));
        text.splice(start..end, new.iter().copied());
        let rope = Rope { bytes: &text, size };
        let change = document.edit(&rope, start..end, new.len()).unwrap();
        let case = || {
            format!(
                "{start}..{end} to b\"{}\" in b\"{before}\", by {size}, for {grammar:?}",
                new.escape_ascii()
            )
        };

        let mut lexer = Lexer::<T>::new(FromBytes::from_bytes(&text));
        let (mut fresh, mut messages, mut found) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(item) = lexer.next() {
            messages.extend(lexer.diagnostic().filter(|_| item.is_err()).map(|d| d.to_string()));
            fresh.push((item.map(|token| token.name()), lexer.span()));
        }
        assert_eq!(
            (items(&document), *document.extras()),
            (fresh.clone(), lexer.extras),
            "{}",
            case()
        );
        document.diagnostics(&rope, |diagnostic| found.push(diagnostic.to_string()));
        assert_eq!(found, messages, "{}", case());

        for (_, span) in &mut old[change.removed.end..] {
            *span = span.start + new.len() - (end - start)..span.end + new.len() - (end - start);
        }
        old.splice(change.removed.clone(), fresh[change.inserted.clone()].iter().cloned());
        assert_eq!((change.removed.start, &old), (change.inserted.start, &fresh), "{}", case());

        let (from, to) = (rng.usize(..=Source::len(&text[..]) + 1), rng.usize(..text.len() + 2));
        let spans = fresh.iter().map(|(_, span)| span.clone());
        assert_eq!(document.index_at(from), spans.clone().position(|span| span.contains(&from)));
        let within =
            spans.filter(|span| span.start.max(from) < span.end.max(span.start + 1).min(to));
        assert!(document.range(from..to).map(|(_, span)| span).eq(within), "{}", case());
    }
}

/// The bytes that are read and copied to write a character in the middle of `text` over itself.
#[cfg(feature = "counts")]
pub fn cost<T: Streamed + Editable<StreamSource: FromBytes>>(text: &[u8]) -> usize {
    use lexer_core::__private::{bytes_copied, bytes_read};

    let (rope, middle) = (Rope { bytes: text, size: 7 }, floor(text, text.len() / 2));
    let (mut document, range) = (Document::<T>::new(&rope), floor(text, middle - 1)..middle);
    let before = bytes_read() + bytes_copied();
    document.edit(&rope, range.clone(), range.len()).unwrap();
    bytes_read() + bytes_copied() - before
}
