//! Patterns that match just a list of words, which may then be looked up as keywords.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

use super::lower::{class_ranges, symbols};
use super::Test;
use crate::lean::Collect;

const MAX_WORDS: usize = 10_000;
/// Words multiply along a concatenation only up to this many.
const MAX_PRODUCT: usize = 256;
/// A class of more members than this is not spelled out into words.
const MAX_CLASS: u32 = 6;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Letter {
    pub symbol: u32,
    /// `symbol` is a lower-case ASCII letter, and its capital will do too.
    pub either_case: bool,
    /// The first symbol of a non-ASCII character that will do too, as `ſ` does for `s`.
    pub odd: Option<u32>,
}

pub type Word = Vec<Letter>;

/// The words of `hir` and its last test, if it is a short list of words and then `\b`.
pub fn before_boundary(hir: &Hir, utf8: bool) -> Option<(Vec<Word>, Test)> {
    let HirKind::Concat(parts) = hir.kind() else { return None };
    let (last, head) = parts.split_last()?;
    let &HirKind::Look(look @ (Look::WordAscii | Look::WordUnicode)) = last.kind() else {
        return None;
    };
    Some((of(&Hir::concat(head.to_vec()), utf8)?, Test::look(look)))
}

/// All that `hir` matches, if that is a short list of words.
pub fn of(hir: &Hir, utf8: bool) -> Option<Vec<Word>> {
    let words = match hir.kind() {
        HirKind::Empty => vec![Word::new()],
        HirKind::Literal(literal) => {
            let letter = |symbol| Letter { symbol, either_case: false, odd: None };
            vec![symbols(&literal.0, utf8).into_iter().map(letter).collect_vec()]
        }
        HirKind::Class(class) => letters(class, utf8)?.into_iter().map(|l| vec![l]).collect_vec(),
        HirKind::Capture(capture) => of(&capture.sub, utf8)?,
        HirKind::Repetition(repeat) if (repeat.min, repeat.max) == (0, Some(1)) => {
            [of(&repeat.sub, utf8)?, vec![Word::new()]].concat()
        }
        HirKind::Repetition(_) | HirKind::Look(_) => return None,
        HirKind::Concat(parts) => parts
            .iter()
            .try_fold(vec![Word::new()], |heads, part| product(heads, &of(part, utf8)?))?,
        HirKind::Alternation(parts) => {
            parts.iter().map(|part| of(part, utf8)).collect_some()?.concat()
        }
    };
    // A scan reads up to an empty class before it fails, and so must find that text among the states.
    (1..=MAX_WORDS).contains(&words.len()).then_some(words)
}

/// Each of `heads` followed by each of `tails`, unless those are too many.
fn product(mut heads: Vec<Word>, tails: &[Word]) -> Option<Vec<Word>> {
    if let [tail] = tails {
        for head in &mut heads {
            head.extend_from_slice(tail);
        }
        return Some(heads);
    }
    let join = |head: &Word| tails.iter().map(|tail| [&head[..], tail].concat()).collect_vec();
    (heads.len() == 1 || heads.len() * tails.len() <= MAX_PRODUCT)
        .then(|| heads.iter().flat_map(join).collect_vec())
}

fn letters(class: &Class, utf8: bool) -> Option<Vec<Letter>> {
    let ranges = class_ranges(class);
    if ranges.iter().map(|(low, high)| high - low + 1).sum::<u32>() > MAX_CLASS {
        return None;
    }
    let members = ranges.into_iter().flat_map(|(low, high)| low..=high);
    let (ascii, wide): (Vec<u32>, Vec<u32>) = members.partition(|&symbol| symbol < 0x80);
    let odd = match (&wide[..], class) {
        ([], _) => None,
        (&[odd], Class::Unicode(_)) if !ascii.is_empty() => {
            Some(symbols(char::from_u32(odd)?.to_string().as_bytes(), utf8)[0])
        }
        _ => return None,
    };
    let paired =
        |symbol: u32| (symbol as u8).is_ascii_alphabetic() && ascii.contains(&(symbol ^ 0x20));
    let letters = ascii.iter().filter(|&&symbol| !paired(symbol) || symbol & 0x20 != 0);
    Some(letters.map(|&symbol| Letter { symbol, either_case: paired(symbol), odd }).collect_vec())
}

/// The characters at which Unicode's `\w` starts and stops, by turns.
pub fn word_edges() -> Vec<u32> {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class
            .iter()
            .flat_map(|range| [range.start().into(), u32::from(range.end()) + 1])
            .collect_vec(),
        _ => unreachable!(r"`\w` is a Unicode class"),
    }
}
