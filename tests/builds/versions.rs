//! Prints what some grammars make of many texts. `scripts/check/stand-ins` builds it against each
//! version of logos and against its stand-in, with that version's number as a feature.

#![allow(dead_code)]

use std::io::*;

use logos::*;

/// Derives a lexer, with what 0.12 needs besides.
macro_rules! token_enum {
    ($(#[$option:meta])* $name:ident $(<$life:lifetime>)? { $($variants:tt)* }) => {
        #[derive(Logos, Clone, Debug, PartialEq)]
        $(#[$option])*
        enum $name $(<$life>)? {
            $($variants)*
            #[cfg(feature = "12")]
            #[error]
            Error,
        }
    };
}

token_enum! {
    #[derive(Copy)]
    #[logos(extras = usize, subpattern digits = "[0-9]+")]
    Code<'a> {
        #[regex(r"[ \t]+", logos::skip)]
        #[regex("\n", |lex| { lex.extras += 1; Skip })]
        Blank,
        #[token("if")]
        If,
        #[token("select", ignore(case))]
        Select,
        #[regex("[a-zA-Zé]+")]
        Name(&'a str),
        #[regex("(?&digits)", |lex| lex.slice().parse().ok())]
        Byte(u8),
        #[regex(r#""[^"\n]*""#, |lex| lex.slice().len())]
        Text(usize),
        #[token("<!--")]
        #[token("=")]
        Sign,
        #[token("#", comment)]
        Comment,
    }
}

fn comment<'a>(lex: &mut Lexer<'a, Code<'a>>) -> Filter<()> {
    lex.bump(lex.remainder().find('\n').unwrap_or(0));
    if lex.span().len() % 2 == 0 {
        Filter::Emit(())
    } else {
        Filter::Skip
    }
}

impl Code<'_> {
    /// No trait of logos has this name, so it is found on a reference too.
    fn name(self) -> u8 {
        7
    }
}

token_enum! {
    #[regex("ignored")]
    Ignoring {
        #[logos(skip "a")]
        #[token("b")]
        B,
        #[cfg(not(feature = "12"))]
        #[end]
        End,
    }
}

#[cfg(any(feature = "12", feature = "13"))]
token_enum! {
    CheapClasses {
        #[regex(r"\s+", logos::skip)]
        Blank,
        #[regex("[a-z]+")]
        Word,
        #[regex("[a-f]+", priority = 2)]
        Hex,
        #[regex(r"\r?\n")]
        Newline,
        #[regex("[1]=")]
        Class,
        #[regex("(1|2)=")]
        Choice,
    }
}

#[cfg(not(feature = "16"))]
token_enum! {
    Bytes {
        #[regex(r"[ \t]*", logos::skip)]
        Blank,
        #[token(b"=")]
        Equals,
        #[regex("[a-z]+")]
        Word,
    }
}

#[cfg(feature = "12")]
token_enum! {
    Untyped {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
        #[regex("[a-z]+", |lex| match lex.slice() { "if" => FilterResult::Emit(1), "b" => FilterResult::Skip, _ => FilterResult::Error })]
        Word(u8),
    }
}

#[cfg(not(feature = "12"))]
token_enum! {
    #[logos(error = Option<String>, skip " ")]
    Typed {
        #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|error| format!("{error}")))]
        Byte(u8),
    }
}

/// As a library that is generic over `Logos` would.
fn show<'s, T>(source: &'s <T as Logos<'s>>::Source)
where
    T: Logos<'s>,
    T::Extras: Default + std::fmt::Debug,
    Lexer<'s, T>: Iterator<Item: std::fmt::Debug>,
{
    let (mut lexer, mut line) = (T::lexer(source), Cursor::new(Vec::new()));
    while let Some(item) = lexer.next() {
        #[cfg(any(feature = "12", feature = "13"))]
        let slice: &<T::Source as Source>::Slice = lexer.slice();
        #[cfg(not(any(feature = "12", feature = "13")))]
        let slice: <T::Source as Source>::Slice<'s> = lexer.slice();
        write!(line, "{item:?} {:?} {slice:?}, ", lexer.span()).unwrap();
    }
    println!("{}{:?}", String::from_utf8_lossy(line.get_ref()), lexer.extras);
}

fn main() {
    let pieces = [
        "abc", "if", "b", "SeLect", "sel", "1", "256", " ", "\n", "\"", "=", "<!--", "<!", "#",
        "?", "é",
    ];
    assert_eq!(Some(&Code::If).map(|token| token.name()), Some(7));
    #[cfg(feature = "12")]
    assert_eq!(Untyped::ERROR, Untyped::Error);
    for number in 0..pieces.len().pow(3) {
        let text = [1, pieces.len(), pieces.len().pow(2)]
            .map(|unit| pieces[number / unit % pieces.len()])
            .concat();
        show::<Code>(&text);
        show::<Ignoring>(&text);
        #[cfg(any(feature = "12", feature = "13"))]
        show::<CheapClasses>(&text);
        #[cfg(not(feature = "16"))]
        show::<Bytes>(text.as_bytes());
        #[cfg(feature = "12")]
        show::<Untyped>(&text);
        #[cfg(not(feature = "12"))]
        show::<Typed>(&text);
    }
}
