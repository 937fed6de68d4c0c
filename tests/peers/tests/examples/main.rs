//! The examples' grammars beside other projects' tokenizers.

mod corpus;
mod fancy_regex;
mod html5gum;
mod look_around;
mod rustc_lexer;

#[path = "../../../../examples/pretokenize/cl100k.rs"]
mod cl100k;
#[path = "../../../../examples/tokenize/grammars/html.rs"]
mod html;
#[path = "../../../../examples/tokenize/grammars/rust.rs"]
mod rust;
