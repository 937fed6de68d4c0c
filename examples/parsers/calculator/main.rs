//! One lexer under three calculators: `cargo run --example calculator -- "2 * (3 + 4)"`.

mod on_chumsky;
mod on_lalrpop;
mod on_winnow;

use lexer_core::{Lexer, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", display = text)]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse())]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Over,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("#.*")]
    #[lexer(hidden)]
    Comment,
}

impl Token {
    /// All the tokens, or the offset of the first text that is none.
    fn tokens(source: &str) -> Result<Vec<(Self, Span)>, usize> {
        Self::lexer(source).visible().map(|item| item.map_err(|error| error.span.start)).collect()
    }

    fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Plus => left + right,
            Self::Minus => left - right,
            Self::Times => left * right,
            _ => left / right,
        }
    }
}

/// Gives the value, or the offset of the first error.
type Calculator = fn(&str) -> Result<f64, usize>;

const CALCULATORS: [(&str, Calculator); 3] = [
    ("LALRPOP", on_lalrpop::calculate),
    ("chumsky", on_chumsky::calculate),
    ("winnow", on_winnow::calculate),
];

fn main() {
    let source = std::env::args().nth(1).unwrap_or("2 * (3 + 4)".into());
    for (name, calculate) in CALCULATORS {
        match calculate(&source) {
            Ok(value) => println!("{name}: {value}"),
            Err(offset) => println!("{name}: error at byte {offset}"),
        }
    }
}

#[test]
fn each_calculator_gives_values_and_places_errors() {
    for (name, calculate) in CALCULATORS {
        assert_eq!(calculate("1 - 2 # and\n - 3 * -(4 + 1.5) / 2"), Ok(7.25), "{name}");
        assert_eq!(calculate("1 + ? 2"), Err(4), "{name}");
        assert_eq!(calculate("1  2"), Err(3), "{name}");
        assert_eq!(calculate("(1"), Err(2), "{name}");
    }
}
