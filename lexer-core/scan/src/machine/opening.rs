//! How a source begins.

/// What anchors and left contexts find at the start of the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Opening {
    /// The start of the input.
    Start,
    /// A skipped byte-order mark, after which the input starts.
    Mark,
    /// The end of an earlier line.
    LaterLine,
}
