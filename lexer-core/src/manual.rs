//! Pages of the manual. This module exists only in the docs.
//!
//! The repository's folder `docs` has these and more: on streams, editors, performance and limits, and on
//! coming from logos, lex or a list of regexes. The [derive](macro@crate::Lexer) has the reference of
//! attributes.

// A page's own links lead to files of the repository. The first definition of a link counts, so those
// here replace them.

/// From a first enum to a parser.
///
/// [batch]: crate::batch
/// [editors]: crate::edit
/// [errors]: crate::manual::errors
/// [picture]: crate::manual
/// [recipes]: crate::manual::recipes
/// [slow]: crate::manual
///
#[doc = include_str!("../manual/guide.md")]
pub mod guide {}

/// Comments, strings, here-documents, numbers, keywords, generics and indentation.
///
/// [go]: crate::manual::guide#examples
/// [html]: crate::manual::guide#examples
/// [indentation]: macro@crate::Lexer#indentation
/// [interpolation]: crate::manual::guide#examples
/// [javascript]: crate::manual::guide#examples
/// [lines]: crate::Lexer::resume_line_with_extras
/// [lua]: crate::manual::guide#examples
/// [python]: crate::manual::guide#examples
///
#[doc = include_str!("../manual/recipes.md")]
pub mod recipes {}

/// Recovery, diagnostics, error rules and error types.
///
/// [annotate]: crate::manual::guide#examples
/// [limits]: crate::manual
///
#[doc = include_str!("../manual/errors.md")]
pub mod errors {}
