//! The lexer: from matches to tokens. Each folder uses only those before it in this table.
//!
//! | Folder | Holds |
//! |---|---|
//! | `grammar` | What the macro says of a grammar's patterns |
//! | `driver` | The token cycle, which every consumer runs |
//! | `api` | The public `Lexer` and its methods |
//! | `diagnostic` | The account of an error |
//! | `support` | What only generated code calls |

pub(crate) mod api;
pub(crate) mod diagnostic;
pub(crate) mod driver;
pub(crate) mod grammar;
pub(crate) mod support;
