//! Which derive was used, and what that changes in reading a grammar.

use syn::Error;

use super::items::Keyed;
use lexer_automata::pattern::{Dialect, Ranking};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Flavor {
    #[default]
    Lexer,
    /// The derive of the stand-in for logos with this minor version.
    StandIn(u8),
}

/// The keys of logos, each with the first minor version that has it.
const LOGOS_KEYS: [(&str, u8); 14] = [
    ("callback", 12),
    ("priority", 12),
    ("ignore", 12),
    ("extras", 12),
    ("subpattern", 12),
    ("type", 12),
    ("crate", 13),
    ("error", 13),
    ("skip", 13),
    ("source", 14),
    ("export_dir", 15),
    ("allow_greedy", 16),
    ("lifetime", 16),
    ("utf8", 16),
];

impl Flavor {
    pub fn attribute(self) -> &'static str {
        if self == Self::Lexer {
            "lexer"
        } else {
            "logos"
        }
    }

    /// Whether this is a stand-in whose version has no such key.
    pub fn lacks(self, key: &str) -> bool {
        matches!(self, Self::StandIn(minor) if !LOGOS_KEYS.iter().any(|&(name, since)| name == key && since <= minor))
    }

    pub fn refuse(self, key: &Keyed) -> Error {
        let remedy = "remove it, or depend on lexer-core itself for keys of its own";
        Error::new(
            key.span,
            format!("this version of logos has no key `{}` here; {remedy}", key.name),
        )
    }

    pub fn is_stand_in(self) -> bool {
        matches!(self, Self::StandIn(_))
    }

    /// Whether the iterator gives `Result`s. Before logos 0.13 an error was a variant.
    pub fn has_results(self) -> bool {
        self != Self::StandIn(12)
    }

    pub fn ranking(self) -> Ranking {
        match self {
            Self::Lexer => Ranking::Score,
            Self::StandIn(..14) => Ranking::CheapClasses,
            _ => Ranking::ScoreTokenBytes,
        }
    }

    pub fn dialect(self) -> Dialect {
        match self {
            Self::Lexer => Dialect::Own,
            Self::StandIn(minor) => Dialect::Logos(minor),
        }
    }
}
