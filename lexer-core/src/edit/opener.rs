//! Where the mode began in which a document ends.
//!
//! A chunk's state has no offsets, so that chunks can move. The opener is therefore found on demand, by
//! lexing again from the last chunk that starts outside all pushed modes.

use super::chunk::{ChunkOf, Editable};
use super::relex::{lexer_at, look_behind};
use super::text::{window, Text};
use super::tree::Tree;
use crate::lexer::driver::cycle::lex_in_loop;
use crate::text::Span;

/// A token whose push is still open at the end of `text`, whose chunks are in `tree`.
pub(super) fn find_opener<T: Editable>(
    tree: &Tree<ChunkOf<T>>,
    initial: &T::StreamExtras,
    text: &dyn Text<T::StreamSource>,
) -> Option<Span> {
    let mut found = tree.restart_for(tree.seek(|sum| sum.bytes >= text.byte_len())?);
    while found.chunk.start.state.has_pushed_modes() && found.before.bytes > 0 {
        let offset = found.before.bytes;
        found = tree.restart_for(tree.seek(|sum| sum.bytes >= offset)?);
    }
    let (start, offset, mut buffer) = (&found.chunk.start, found.before.bytes, Default::default());
    let (source, origin) =
        window(text, offset.saturating_sub(look_behind::<T>())..usize::MAX, &mut buffer);
    let mut lexer =
        lexer_at::<T>((source, origin), offset, (&start.state, start.extras.known(initial)?.0));
    while !lexer.progress.current_error().is_some_and(|error| error.is_of_open_mode()) {
        _ = lex_in_loop::<T::__StreamActions<'_>>(&mut lexer.attach(source))?;
    }
    lexer.progress.state.modes.opener().map(|span| origin + span.start..origin + span.end)
}
