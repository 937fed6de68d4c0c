//! Texts to lex, and a stream that hands them out in awkward pieces.

use std::io::{self, ErrorKind, Read};

use fastrand::Rng;

use crate::spec::Grammar;

const FILLERS: [&str; 18] = [
    "a", "b", "c", "0", " ", " ", " ", "\n", "\r\n", "é", "€", "🦀", "ж", "c0", "A", "\0",
    "\u{FEFF}", "(",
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

/// Gives up to `most` bytes a read. Some reads are interrupted and, if `blocks`, some would block.
pub struct Trickle<'a> {
    pub rest: &'a [u8],
    pub most: usize,
    pub blocks: bool,
    pub rng: Rng,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.rng.u32(..8) {
            0 => Err(ErrorKind::Interrupted.into()),
            1 if self.blocks => Err(ErrorKind::WouldBlock.into()),
            _ => {
                let size = self.rng.usize(1..=self.most).min(buffer.len());
                self.rest.read(&mut buffer[..size])
            }
        }
    }
}
