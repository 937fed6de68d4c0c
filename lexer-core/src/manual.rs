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
/// [parsers]: crate::manual::parsers
/// [picture]: crate::manual
/// [recipes]: crate::manual::recipes
/// [slow]: crate::manual
/// [streams]: crate::stream
///
#[doc = include_str!("../docs/guide.md")]
pub mod guide {}

/// chumsky, winnow and LALRPOP.
///
/// [calculator]: crate::manual::guide#examples
///
#[doc = include_str!("../docs/parsers.md")]
pub mod parsers {}

/// Comments, strings, here-documents, numbers, keywords, generics and indentation.
///
/// [go]: crate::manual::guide#examples
/// [html]: crate::manual::guide#examples
/// [indentation]: macro@crate::Lexer#indentation
/// [interpolation]: crate::manual::guide#examples
/// [javascript]: crate::manual::guide#examples
/// [lua]: crate::manual::guide#examples
/// [python]: crate::manual::guide#examples
/// [server]: crate::manual::guide#examples
///
#[doc = include_str!("../docs/recipes.md")]
pub mod recipes {}

/// Recovery, diagnostics, error rules and error types.
///
/// [annotate]: crate::manual::guide#examples
/// [limits]: crate::manual
///
#[doc = include_str!("../docs/errors.md")]
pub mod errors {}
