//! Texts to lex, and a stream that hands them out in awkward pieces.

use std::io::{self, ErrorKind, Read};

use fastrand::Rng;

use crate::spec::Grammar;

const FILLERS: [&str; 19] = [
    "a", "b", "c", "0", " ", " ", " ", "\n", "\r\n", "é", "€", "🦀", "ж", "c0", "A", "\0",
    "\u{FEFF}", "(", "\t",
];

/// Samples of the grammar's tokens among other characters, some cut short or changed.
pub fn random_text(rng: &mut Rng, grammar: &Grammar) -> Vec<u8> {
    let mut text = String::new();
    // The longest span several blocks.
    let most = [5, 5, 20, 20, 70][rng.usize(..5)];
    let (pieces, mut seams) = (rng.usize(..most), Vec::new());
    for _ in 0..pieces {
        let filler = FILLERS[rng.usize(..FILLERS.len())];
        let mut sample: Vec<char> = rng.choice(&grammar.samples).unwrap_or(&"a").chars().collect();
        let at = rng.usize(..=sample.len());
        match rng.u32(..10) {
            0 => sample.truncate(at),
            1 => _ = sample.splice(at..sample.len().min(at + 1), filler.chars()),
            2 => sample = sample[..at.min(4)].repeat(rng.usize(..16)),
            3 | 4 => sample = filler.chars().collect(),
            5 | 6 => sample.push(' '),
            _ => {}
        }
        text.extend(sample);
        seams.push(text.len());
    }
    let mut bytes = text.into_bytes();
    // No stray continuation bytes: the oracle's `\b` takes them for part of the character before.
    for at in seams {
        if !grammar.utf8 && bytes.get(at).is_some_and(u8::is_ascii) && rng.u32(..12) == 0 {
            bytes[at] = if rng.bool() { 0xFF } else { rng.u8(0xC0..) };
        }
    }
    bytes
}

/// Starts of texts, each with a unit to repeat after it.
pub fn repetitions(rng: &mut Rng, grammar: &Grammar) -> Vec<(String, String)> {
    let mut piece = |cut: bool| {
        let all = if rng.u32(..4) == 0 { &FILLERS[..] } else { &grammar.samples };
        let sample: Vec<char> = rng.choice(all).unwrap_or(&"a").chars().collect();
        let length = if cut { rng.usize(1..=4) } else { 24 };
        sample.into_iter().take(length).collect::<String>()
    };
    let mut all = vec![(piece(false), " ".into()), (piece(true), piece(true) + "c0")];
    for _ in 0..2 {
        all.push((piece(true), piece(true)));
        all.push((String::new(), piece(false) + " "));
    }
    // After a change of indentation, a match is found twice.
    all.push((" ".into(), piece(true)));
    all.retain(|(_, unit)| !unit.is_empty());
    all
}

/// How a text is cut into pieces.
#[derive(Clone, Copy, Debug)]
pub struct Cuts {
    /// The most bytes in a piece.
    pub most: usize,
    /// Whether some reads fail, besides being interrupted.
    pub fails: bool,
    pub seed: u64,
}

/// A stream that gives a text as `cuts` say.
pub struct Trickle<'a> {
    rest: &'a [u8],
    cuts: Cuts,
    rng: Rng,
    /// Called before each read, with the bytes that are left and the error that it will give.
    observer: &'a dyn Fn(usize, Option<ErrorKind>),
}

impl<'a> Trickle<'a> {
    pub fn new(text: &'a [u8], cuts: Cuts, observer: &'a dyn Fn(usize, Option<ErrorKind>)) -> Self {
        Self { rest: text, cuts, rng: Rng::with_seed(cuts.seed), observer }
    }
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let error = match self.rng.u32(..16) {
            0 | 1 => return Err(ErrorKind::Interrupted.into()),
            2 | 3 if self.cuts.fails => Some(ErrorKind::WouldBlock),
            4 if self.cuts.fails => Some(ErrorKind::InvalidData),
            _ => None,
        };
        (self.observer)(self.rest.len(), error);
        let size = self.rng.usize(1..=self.cuts.most).min(buffer.len());
        error.map_or_else(|| self.rest.read(&mut buffer[..size]), |kind| Err(kind.into()))
    }
}
