//! From a file's bytes to clean text: UTF-8 without a byte-order mark, with `\n` for line ends.

/// Takes UTF-8, and UTF-16 that has its mark.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    match encoding_rs::UTF_8.decode(bytes) {
        (text, _, false) => Ok(text.replace("\r\n", "\n").replace('\r', "\n")),
        (_, encoding, true) => Err(format!(
            "the text is not valid {}; if the file is in another encoding, such as Windows-1252, save it as UTF-8",
            encoding.name()
        )),
    }
}
