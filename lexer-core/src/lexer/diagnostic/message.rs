//! A diagnostic as a sentence.

use core::fmt::{self, Display, Formatter, Write};

use super::details::Diagnostic;
use super::repair::{Edit, Repaired};
use crate::machine::{Cause, LexError};

/// Longer text is cut short.
const EXCERPT_BYTES: usize = 40;

impl Display for Diagnostic<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let text = Quoted([&self.bytes[self.span.clone()]]);
        let (token, start) = (without_article(self.token.unwrap_or("token")), self.span().start);
        let mode = self.mode.unwrap_or("?");
        let within = InMode(self.mode.filter(|_| !self.is_initial_mode));
        if let Some(message) = self.message {
            return write!(f, "{message}: {text} at byte {start}");
        }
        match self.kind {
            LexError::TooDeep if self.cause == Cause::State => {
                write!(f, "the text at byte {start}{within} is nested too deeply")?;
            }
            LexError::Incomplete if self.cause == Cause::State => {
                write!(f, "the input ends inside mode {mode} at byte {start}")?;
                if let Some(opener) = self.opener() {
                    write!(f, "; what opens at byte {} is never closed", opener.start)?;
                }
            }
            LexError::Indentation if self.cause == Cause::State => {
                write!(f, "the indentation before byte {start} matches no outer level")?;
            }
            LexError::MixedTabs if self.cause == Cause::State => {
                write!(f, "the indentation before byte {start} depends on the width of a tab")?;
            }
            LexError::Incomplete => {
                let obstacle = self.obstacle.clone().map(|span| &self.bytes[span]);
                let state = match obstacle {
                    Some([] | b"\n" | b"\r") => "unterminated",
                    _ => "incomplete",
                };
                write!(f, "{state} {token} {text} that begins at byte {start}{within}")?;
                match obstacle {
                    None => {}
                    Some([]) => f.write_str(": the input ends")?,
                    Some(b"\n" | b"\r") => f.write_str(": the line ends")?,
                    Some(found) => write!(f, ": {} cannot come next", Quoted([found]))?,
                }
            }
            LexError::Unexpected => write!(f, "unexpected {text} at byte {start}{within}")?,
            LexError::TooLong => write!(f, "{token} {text} at byte {start} is too long")?,
            LexError::TooDeep => write!(f, "{text} at byte {start} is nested too deeply")?,
            _ => write!(f, "invalid {token} {text} at byte {start}")?,
        }
        match (&self.repaired, self.closer()) {
            (Some(repaired), _) => self.suggest(repaired, f),
            (None, Some((_, closer))) => {
                write!(f, "; end it with {}", Quoted([closer.as_bytes()]))
            }
            (None, None) => Ok(()),
        }
    }
}

/// `name` as it can stand after an adjective: "string" for "a string".
fn without_article(name: &str) -> &str {
    ["a ", "an ", "the ", "A ", "An ", "The "]
        .iter()
        .find_map(|article| name.strip_prefix(article))
        .unwrap_or(name)
}

/// The words that name a mode, if there is one to name.
struct InMode(Option<&'static str>);

impl Display for InMode {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |mode| write!(f, " in mode {mode}"))
    }
}

impl core::error::Error for Diagnostic<'_> {}

impl Diagnostic<'_> {
    /// Shows the mended token if it is short, and names the edit if not.
    fn suggest(&self, repaired: &Repaired, f: &mut Formatter<'_>) -> fmt::Result {
        let Some(token_end) = repaired.token_end else {
            return f.write_str(if repaired.repair.edit == Edit::Delete {
                "; remove it"
            } else {
                "; write a space for it"
            });
        };
        let (bytes, edited) = (self.bytes, &repaired.repair.span);
        let mut encoded = [0; 4];
        let new: [&[u8]; 2] = match repaired.repair.edit {
            Edit::Insert(c) | Edit::Replace(c) => [c.encode_utf8(&mut encoded).as_bytes(), &[]],
            Edit::Delete => [&[], &[]],
            Edit::Swap => {
                [&bytes[repaired.middle..edited.end], &bytes[edited.start..repaired.middle]]
            }
        };
        if token_end - self.span.start + 4 <= EXCERPT_BYTES {
            let (before, after) = (self.span.start..edited.start, edited.end..token_end);
            let mended = Quoted([&bytes[before], new[0], new[1], &bytes[after]]);
            return write!(f, "; did you mean {mended}?");
        }
        let (old, new) = (Quoted([&bytes[edited.clone()]]), Quoted(new));
        match repaired.repair.edit {
            Edit::Insert(_) => write!(f, "; insert {new}")?,
            Edit::Delete => write!(f, "; remove {old}")?,
            Edit::Replace(_) | Edit::Swap => write!(f, "; write {new} for {old}")?,
        }
        write!(f, " at byte {}", self.in_input(edited).start)
    }
}

/// Pieces of the source, joined, in backticks, and safe for a terminal.
struct Quoted<'a, const N: usize>([&'a [u8]; N]);

impl<const N: usize> Display for Quoted<'_, N> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('`')?;
        for piece in self.0 {
            let mut shown = piece.len().min(EXCERPT_BYTES);
            while shown > EXCERPT_BYTES - 3 && matches!(piece.get(shown), Some(0x80..=0xBF)) {
                shown -= 1;
            }
            for chunk in piece[..shown].utf8_chunks() {
                for c in chunk.valid().chars() {
                    match c {
                        '"' | '\'' | '\\' => f.write_char(c)?,
                        _ => write!(f, "{}", c.escape_debug())?,
                    }
                }
                write!(f, "{}", chunk.invalid().escape_ascii())?;
            }
            if shown < piece.len() {
                f.write_char('…')?;
            }
        }
        f.write_char('`')
    }
}
