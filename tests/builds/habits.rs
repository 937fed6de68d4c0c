//! Rarer uses of logos. `scripts/check/stand-ins` builds them as it does `versions.rs`.

#![deny(warnings)]

use std::ops::Range;

use logos::source::Chunk;
use logos::{Lexer, Logos, Source};

#[derive(logos_derive::Logos, Debug, PartialEq)]
#[logos(extras = usize)]
enum Statements {
    #[regex("[a-z]+", |lex| let length = lex.slice().len(); length)]
    Word(usize),
    #[token("\n", |lex| lex.extras += 1;)]
    Newline,
}

#[cfg(feature = "15")]
#[derive(Logos, Debug, PartialEq)]
#[logos(source = String)]
enum Owned<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
}

/// A source that holds its bytes in one piece.
#[derive(Debug)]
struct Packet([u8; 4]);

impl Source for Packet {
    type Slice<'a> = &'a [u8];

    fn len(&self) -> usize {
        self.0.len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.0[..].read(offset)
    }

    #[cfg(feature = "15")]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.0[offset]
    }

    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.0.get(range)
    }

    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &[u8] {
        &self.0[range]
    }

    fn is_boundary(&self, index: usize) -> bool {
        index <= self.0.len()
    }
}

#[cfg(feature = "15")]
#[derive(Logos, Debug, PartialEq)]
#[logos(source = Packet)]
enum Field<'s> {
    #[regex(b"[a-z]+")]
    Letters(&'s [u8]),
    #[token(b"\xFF")]
    Stop,
}

/// A token for each byte of a packet, without the derive.
#[cfg(feature = "16")]
#[derive(Debug)]
struct Byte;

#[cfg(feature = "16")]
impl<'s> Logos<'s> for Byte {
    type Extras = ();
    type Source = Packet;
    type Error = ();

    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, ()>> {
        lexer.remainder().first()?;
        lexer.bump(1);
        Some(Ok(Byte))
    }
}

fn main() {
    let mut lexer: Lexer<Statements> = Statements::lexer("ab\nc");
    println!("{:?} {}", lexer.by_ref().collect::<Vec<_>>(), lexer.extras);
    println!("{lexer:?}");
    // The range lies in the text.
    println!("{}", unsafe { Source::slice_unchecked(lexer.source(), 0..2) });
    let packet = Packet(*b"ab\xFF?");
    #[cfg(feature = "15")]
    {
        println!("{:?}", Owned::lexer(&String::from("é?a")).spanned().collect::<Vec<_>>());
        println!("{:?}", Field::lexer(&packet).spanned().collect::<Vec<_>>());
    }
    #[cfg(feature = "16")]
    println!("{:?}", Byte::lexer(&packet).spanned().collect::<Vec<_>>());
}
