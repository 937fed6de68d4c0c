//! The HTML grammar beside html5gum: the places of tags, comments and doctypes, and each start
//! tag's name and attributes. Text is all that lies between.
//!
//! The grammar and html5gum differ by design in three ways. html5gum decodes values, so those with
//! `&`, a carriage return or a zero byte are left out. It drops `</>`, and a tag or a `<?` that the
//! input's end cuts off, so nothing that is cut off counts. And it is told which elements hold raw text.

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, State, Tokenizer};

use crate::{corpus, html::Token};

#[derive(Debug, PartialEq)]
enum Part {
    /// Its name, its attributes with their values, and its end.
    StartTag(String, Vec<(String, String)>, usize),
    EndTag(String, usize),
    /// A comment or a doctype, by its end.
    Other(usize),
}

fn ours(text: &str) -> Vec<Part> {
    let (mut parts, mut name, mut attributes) = (Vec::new(), "", Vec::new());
    for (token, span) in Token::lexer(text).spanned() {
        let (slice, end) = (&text[span.clone()], span.end);
        match token {
            Ok(Token::StartTag | Token::EndTag) => (name, attributes) = (slice, Vec::new()),
            Ok(Token::Attribute) => attributes.push((slice.to_ascii_lowercase(), String::new())),
            Ok(Token::String) => {
                let quotes = usize::from(slice.starts_with(['"', '\'']));
                attributes.last_mut().unwrap().1 =
                    slice.get(quotes..slice.len() - quotes).unwrap_or_default().into();
            }
            Ok(Token::Gt) => parts.push(match name.to_ascii_lowercase().split_once('/') {
                Some((_, name)) => Part::EndTag(name.into(), end),
                None => Part::StartTag(name[1..].to_ascii_lowercase(), attributes.clone(), end),
            }),
            Ok(Token::Comment | Token::Doctype) if slice != "</>" => parts.push(Part::Other(end)),
            Err(error) => panic!("{error} at {span:?}"),
            Ok(_) => {}
        }
    }
    parts
}

fn theirs(text: &str) -> Vec<Part> {
    let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let (mut tag, mut attributes) = (String::new(), Vec::<(String, String)>::new());
    let emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, span: Span<usize>| {
        match event {
            CallbackEvent::OpenStartTag { name } => (tag, attributes) = (string(name), Vec::new()),
            CallbackEvent::AttributeName { name } => attributes.push((string(name), String::new())),
            CallbackEvent::AttributeValue { value } => attributes.last_mut()?.1 = string(value),
            CallbackEvent::CloseStartTag { .. } => {
                return Some(Part::StartTag(tag.clone(), attributes.clone(), span.end));
            }
            CallbackEvent::EndTag { name } => return Some(Part::EndTag(string(name), span.end)),
            CallbackEvent::String { .. } | CallbackEvent::Error(_) => {}
            _ => return Some(Part::Other(span.end)),
        }
        None
    });
    let (mut tokenizer, mut parts) = (Tokenizer::new_with_emitter(text, emitter), Vec::new());
    while let Some(Ok(part)) = tokenizer.next() {
        if let Part::StartTag(name, ..) = &part {
            tokenizer.set_state(match name.as_str() {
                "script" => State::ScriptData,
                "title" | "textarea" => State::RcData,
                "style" | "iframe" => State::RawText,
                _ => State::Data,
            });
        }
        parts.push(part);
    }
    parts
}

fn compare(text: &str) -> Result<usize, String> {
    let [ours, mut theirs] = [ours(text), theirs(text)].map(|mut parts| {
        parts.retain(|part| *part != Part::Other(text.len()) || text.ends_with('>'));
        parts
    });
    for pair in ours.iter().zip(&mut theirs) {
        if let (Part::StartTag(_, raw, _), Part::StartTag(_, decoded, _)) = pair {
            let values =
                raw.iter().zip(decoded).filter(|(raw, _)| raw.1.contains(['&', '\r', '\0']));
            values.for_each(|(raw, decoded)| decoded.1.clone_from(&raw.1));
        }
    }
    corpus::same(&ours, &theirs)
}

#[test]
fn random_soups_are_cut_alike() {
    let parts =
        "<|<|>|>|/|!|?|-|--|=|\"|'| |\n|a|B|é|<a |</a|<!--|-->|<!doctype|<script>|</script>|\
                 <SCRIPT|</script|<title>|</title>|<style>|</style|<textarea>|<iframe>";
    corpus::compare_random(&Vec::from_iter(parts.split('|')), compare);
}

#[test]
#[ignore = "scripts/compare/html runs it"]
fn real_pages_are_cut_alike() {
    corpus::compare_all(&["html", "htm"], compare);
}
