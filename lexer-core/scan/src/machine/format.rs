//! The numbers that the macro writes into tables and the runtime reads from them.
//!
//! Neither crate depends on the other, so each has this file. `tests/format.rs` holds the two
//! copies equal, byte for byte.

#![allow(dead_code)] // Each side uses only some of the numbers.

/// The action that leaves a token to the interpreter.
pub const INTERPRET: u32 = 0xFFFF;

/// Actions from this number up belong to the runtime, and no rule has one.
pub const FIRST_RESERVED_ACTION: u32 = 0xFFF4;

/// The most bytes that the fast path may read, give back and read again without telling the
/// failure memo.
pub const LONGEST_ROLLBACK: usize = 64;

/// The most bytes that the fast path reads at once, where its states take large counted repeats for loops.
pub const HORIZON: usize = LONGEST_ROLLBACK;

/// The most states on the loops of an unbounded delimiter's automaton.
pub const MAX_DELIMITER_LOOPS: usize = 32;

/// The layout of a run in the interpreter's tables: the first and the last byte of each of its
/// ranges, and then which bytes those are.
pub mod runs {
    /// The number of ranges.
    pub const RANGES: usize = 4;
    /// The bytes that one run takes.
    pub const SIZE: usize = 2 * RANGES + 1;
    /// The ranges hold the bytes that end the run.
    pub const LISTS_EXITS: u8 = 0;
    /// The ranges hold bytes of the run.
    pub const LISTS_MEMBERS: u8 = 1;
    /// The first two bytes are a pair, such as `*/`, and all text without that pair can be skipped.
    pub const IS_PAIR: u8 = 2;
}

/// A state's role or a position's leaf is one number: a tag in the low bits, and a payload above.
pub mod tag {
    /// The width of the tag.
    pub const BITS: u32 = 2;
    /// Selects the tag.
    pub const MASK: u32 = (1 << BITS) - 1;

    /// A state that only reads.
    pub const PLAIN: u32 = 0;
    /// A state in which a match ends. The payload is its action.
    pub const ACCEPT: u32 = 1;
    /// An accepting state that has no successor. The payload is its action.
    pub const ACCEPT_LAST: u32 = 2;
    /// A state that branches on a test. The payload is the test's number.
    pub const BRANCH: u32 = 3;

    /// A position that reads a character. The payload is the number of its set.
    pub const SET: u32 = 0;
    /// A position that makes a test. The payload is the test's number.
    pub const TEST: u32 = 1;
    /// A position that reads nothing. The payload is one more than the slot that it marks, or zero.
    pub const FORK: u32 = 2;
    /// The end of a rule. The payload is the rule's rank.
    pub const END: u32 = 3;
}

/// The entries of a prefilter's table of first bytes. Any lower one is the action of a sign.
pub mod prefilter {
    /// No token starts with the byte.
    pub const STRAY: u8 = 252;
    /// The byte starts a word.
    pub const WORD: u8 = 253;
    /// The byte is a skipped blank.
    pub const BLANK: u8 = 254;
    /// The byte is left to the direct-coded states.
    pub const OTHER: u8 = 255;
    /// In the table of followers: a word may go on with this byte. The other bits are for signs.
    pub const AFTER_WORD: u8 = 1;
}

/// The layout of a keyword table.
pub mod keywords {
    /// The bytes of a word that its key holds.
    pub const KEY_BYTES: usize = 16;
    /// The size of the padding masks with which the table starts.
    pub const PADDING_BYTES: usize = 2 * KEY_BYTES;
}

/// The entries of the lanes' tables.
pub mod lanes {
    /// In a state: the byte that led to it starts a token.
    pub const STARTS_TOKEN: u8 = 0x80;
    /// The class of a byte that continues a character.
    pub const CONTINUATION: u8 = 128;
    /// The class of a first byte whose characters are of several classes.
    pub const UNDECIDED: u8 = 129;
    /// In place of a mode: what follows is a guess, which no lexer may join.
    pub const NO_MODE: u8 = 255;
    /// A state's flag: a token that ends there is listed, and not skipped.
    pub const IS_LISTED: u8 = 128;
    /// A state's flag: a token that ends there must be looked up among the keywords.
    pub const MAY_BE_KEYWORD: u8 = 64;
}

/// The bits of the lazy back end's columns `flags` and `stoppers`.
pub mod lazy {
    /// A more preferred match of the position's rule ends the ways that are here.
    pub const YIELDS: u32 = 1;
    /// The position lies in the context of a `followed_by`.
    pub const IS_CONTEXT: u32 = 2;
    /// The rule has a closer.
    pub const IS_OPENER: u32 = 1;
    /// The rule has a `followed_by`.
    pub const HAS_CONTEXT: u32 = 2;
    /// A position's priority stands above so many bits.
    pub const BITS: u32 = 2;
}

/// One of the `Choices` of capture extraction. It is four numbers of four bytes: a leaf, packed as in `Positions`; a link,
/// which is the first choice of the list after that leaf; a bit for each slot that is written on the way; and the index
/// of its table of ASCII characters.
pub mod choice {
    /// Its bytes.
    pub const SIZE: usize = 16;
    /// In its table: its leaf reads this character.
    pub const READS: u8 = 1;
    /// In its table: a later choice of its list may succeed at this character.
    pub const HAS_RIVAL: u8 = 2;
    /// The low bits of the link, which are the flags below.
    pub const BITS: u32 = 2;
    /// The choice is the last of its list.
    pub const IS_LAST: u32 = 1;
    /// It is the first of several, reads a set, writes no slot and leads back to its own list.
    pub const IS_RUN: u32 = 2;
}
