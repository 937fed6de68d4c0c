//! For editors: a [`Document`] that lexes again only what an edit changed, a lexer's [`State`] to
//! save and to resume from, and lines and columns.

#[cfg(feature = "alloc")]
mod change;
#[cfg(feature = "alloc")]
mod chunk;
#[cfg(feature = "alloc")]
mod document;
#[cfg(feature = "alloc")]
mod iter;
#[cfg(feature = "alloc")]
mod opener;
#[cfg(feature = "alloc")]
mod patch;
#[cfg(feature = "alloc")]
mod relex;
#[cfg(feature = "alloc")]
mod state;
#[cfg(feature = "alloc")]
mod text;
#[cfg(feature = "alloc")]
mod tree;

pub use crate::lines::Located;
#[cfg(feature = "alloc")]
pub use {
    crate::lines::Encoding,
    change::{Change, EditError},
    chunk::Editable,
    document::Document,
    iter::Iter,
    state::State,
    text::Text,
};
