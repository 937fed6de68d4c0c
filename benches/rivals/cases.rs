//! The grammars and their rivals. Each rival has its fastest features on, and where the two sides'
//! work differs, a comment says how.

use std::hint::black_box;

use lexer_core::Lexer;

use crate::{javascript, used};

/// The tokens of toml_parser, blanks included.
#[derive(Lexer)]
#[rustfmt::skip]
pub enum Toml {
    #[regex(r"[ \t]+")] Blank,
    #[regex(r"\r?\n")] Newline,
    #[regex(r"#[^\r\n]*")] Comment,
    #[regex(r#""([^"\\\n]|\\.)*""#)] String,
    #[regex(r"'[^'\n]*'")] Literal,
    #[regex(r#"(?s)"""([^\\]|\\.)*?"{3,5}"#)] LongString,
    #[regex(r"(?s)'''.*?'{3,5}")] LongLiteral,
    #[regex(r#"[^.=,\[\]{} \t#\r\n"'][^.=,\[\]{} \t#\r\n]*"#)] Atom,
    #[token(".")] Dot,      #[token("=")] Eq,       #[token(",")] Comma,
    #[token("[")] LBracket, #[token("]")] RBracket, #[token("{")] LBrace, #[token("}")] RBrace,
}

/// A tag is one token, as in quick-xml.
#[derive(Lexer)]
#[lexer(subpattern inside = r#"([^>"']|"[^"]*"|'[^']*')*"#)]
#[rustfmt::skip]
pub enum Xml {
    #[regex("[^<&]+")] Text,
    #[regex("&[^;]+;")] Reference,
    #[regex("<[^!?/>](?&inside)>")] Start,
    #[regex("</[^>]*>")] End,
    #[regex("(?s)<!--.*?-->")] Comment,
    #[regex(r"(?s)<\?.*?\?>")] Instruction,
}

#[derive(Lexer)]
#[rustfmt::skip]
pub enum Csv {
    #[regex(r#"[^",\r\n]+"#)] Field,
    #[regex(r#""([^"]|"")*""#)] Quoted,
    #[token(",")] Comma,
    #[regex(r"\r?\n")] Newline,
}

/// It gives blanks and comments too, but finds no keywords and no signs of two characters.
pub fn rustc(text: &str) -> usize {
    let tokens = ra_ap_rustc_lexer::tokenize(text, ra_ap_rustc_lexer::FrontmatterAllowed::No);
    tokens.map(|token| used(0, 0, black_box(token).len as usize)).sum()
}

pub fn ruff(text: &str) -> usize {
    let mut lexer = ruff_python_parser::lexer::lex(text, ruff_python_parser::Mode::Module);
    std::iter::repeat_with(|| lexer.next_token()).take_while(|kind| !kind.is_eof()).count()
}

pub fn oxc(text: &str) -> usize {
    use oxc_parser::{config::NoTokensLexerConfig, lexer::Lexer};
    let allocator = oxc_allocator::Allocator::default();
    let mut lexer = Lexer::new_for_benchmarks(
        &allocator,
        text,
        oxc_span::SourceType::mjs(),
        NoTokensLexerConfig,
    );
    let tokens = std::iter::repeat_with(|| lexer.next_token_for_benchmarks());
    let tokens = tokens.take_while(|token| !token.kind().is_eof());
    let count = tokens
        .map(|token| used(token.kind() as usize, token.start() as usize, token.end() as usize))
        .sum();
    assert!(lexer.errors().is_empty());
    count
}

/// oxc's lexer needs its parser for regexes and templates, so they become strings.
pub fn without_templates(text: &str) -> String {
    use javascript::Token::{Backtick, Regex};
    let (mut lexer, mut kept, mut from, mut depth) =
        (javascript::Token::lexer(text), String::new(), 0, 0);
    while let Some(token) = lexer.next() {
        let (token, span, was_outside) = (token.unwrap(), lexer.span(), depth == 0);
        if token == Backtick {
            depth += if lexer.mode() == javascript::TokenMode::Template { 1 } else { -1 };
        }
        if matches!(token, Backtick | Regex) {
            if was_outside {
                kept = kept + &text[from..span.start] + "'text'";
            }
            from = span.end;
        }
    }
    kept + &text[from..]
}

pub fn toml(text: &str) -> usize {
    let tokens = toml_parser::Source::new(text).lex();
    tokens.map(|token| used(token.kind() as usize, token.span().start(), token.span().end())).sum()
}

/// It checks the nesting too, and gives out no tokens.
pub fn serde_json(text: &str) -> usize {
    serde_json::from_str::<serde::de::IgnoredAny>(text).map(|_| 1).unwrap()
}

pub fn quick_xml(text: &str) -> usize {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().check_end_names = false;
    let events = std::iter::repeat_with(|| black_box(reader.read_event().unwrap()));
    events.take_while(|event| !matches!(event, quick_xml::events::Event::Eof)).count()
}

/// It decodes character references too.
pub fn html5gum(text: &str) -> usize {
    use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
    let mut count = 0;
    let mut emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, _: html5gum::Span<()>| {
        black_box(event);
        count += 1;
        None::<std::convert::Infallible>
    });
    emitter.naively_switch_states(true);
    html5gum::Tokenizer::new_with_emitter(text, emitter).finish().unwrap();
    count
}

/// It gives the fields, and not the commas.
pub fn simd_csv(text: &str) -> usize {
    let mut reader = simd_csv::ZeroCopyReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut count = 0;
    while let Some(record) = reader.read_byte_record().unwrap() {
        count += record.iter().map(|field| used(0, 0, field.len())).sum::<usize>();
    }
    count
}
