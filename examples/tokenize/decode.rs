//! From a file's bytes to clean text: UTF-8 without a byte-order mark, with `\n` for line ends.

use encoding_rs::{DecoderResult, Encoding, UTF_16BE, UTF_16LE, UTF_8};
use lexer_core::LineIndex;

pub fn decode(bytes: &[u8]) -> Result<String, String> {
    if let [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] = bytes {
        return Err("the file is in UTF-32; save it as UTF-8".into());
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((unmarked_encoding(bytes), 0));
    let mut text = String::with_capacity(3 * bytes.len() + 4);
    let (result, _) = encoding
        .new_decoder_without_bom_handling()
        .decode_to_string_without_replacement(&bytes[mark..], &mut text, true);
    if result != DecoderResult::InputEmpty {
        let (name, place) = (encoding.name(), LineIndex::new(&text).position(text.len()));
        return Err(format!(
            "the text at {place} is not valid {name}; if the file is in another encoding, \
             such as Windows-1252, save it as UTF-8"
        ));
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Source code starts with an ASCII character, which in UTF-16 has a zero byte.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ => UTF_8,
    }
}
