//! What is wrong with a stream's bytes, apart from their tokens.

use core::fmt;

/// What is wrong with a stream, apart from text that is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StreamError {
    /// A lexer of `str` met bytes that are not UTF-8. It comes once for each run of them, and lexing goes
    /// on after that.
    #[non_exhaustive]
    InvalidUtf8 {
        /// Where they start.
        offset: u64,
    },
    /// The input of a lexer of `str` starts with the byte-order mark of UTF-16. It comes once, in place of
    /// `InvalidUtf8` for that mark.
    Utf16,
    /// One match, with what is read past it, needs more bytes than the limit. It comes on every call.
    #[non_exhaustive]
    OverLimit {
        /// Where the match starts.
        offset: u64,
        /// The limit.
        limit: usize,
    },
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidUtf8 { offset } => {
                write!(f, "the input is not valid UTF-8 at byte {offset}")
            }
            Self::Utf16 => f.write_str(
                "the input starts with the byte-order mark of UTF-16; convert it to UTF-8",
            ),
            Self::OverLimit { offset, limit } => write!(
                f,
                "the token at byte {offset} needs more than the limit of {limit} bytes; \
                 raise it with `with_limit`"
            ),
        }
    }
}

impl core::error::Error for StreamError {}

#[cfg(feature = "std")]
impl From<StreamError> for std::io::Error {
    fn from(error: StreamError) -> Self {
        Self::new(std::io::ErrorKind::InvalidData, error)
    }
}
