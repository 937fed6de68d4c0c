//! The whole macro, on any attributes and any patterns. It must not panic or hang.

#![no_main]

use lexer_codegen::{derive, Flavor};

/// Each line is a rule: its kind by its length, its pattern, and after tabs its contexts.
fn enum_of_patterns(text: &str) -> String {
    let variants = text.lines().enumerate().map(|(index, line)| {
        let keys = match line.len() % 4 {
            0 => ["", ", closer = ", ", nested = ", ", not_preceded_by = "],
            1 => ["", ", until = ", ", followed_by = ", ", not_followed_by = "],
            _ => ["", ", followed_by = ", ", not_followed_by = ", ", preceded_by = "],
        };
        let parts =
            keys.into_iter().zip(line.split('\t')).map(|(key, part)| format!("{key}{part:?}"));
        let kind = if line.len() % 3 == 0 { "token" } else { "regex" };
        let case = if line.len() % 5 == 0 { ", ignore(case)" } else { "" };
        let fields = if line.len() % 7 == 1 { "(Option<u8>, Option<u8>)" } else { "" };
        format!("#[{kind}({}{case})] V{index}{fields},", parts.collect::<String>())
    });
    let (utf8, variants) = (text.len() % 4 != 0, variants.collect::<String>());
    format!(r#"#[lexer(utf8 = {utf8}, subpattern s = "[a-c]")] enum T {{ {variants} }}"#)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    // The first two touch files, and the last lifts the limits on time.
    if ["export_dir", "include", "max_states"].iter().any(|key| text.contains(key)) {
        return;
    }
    if !text.contains("enum ") {
        let Ok(input) = enum_of_patterns(text).parse() else { return };
        syn::parse2::<syn::File>(derive(input, Flavor::Lexer)).expect("the output is Rust");
    } else if let Ok(input) = text.parse() {
        let logos = [12, 15, 16].map(Flavor::StandIn)[text.len() % 3];
        derive(input, if text.contains("logos") { logos } else { Flavor::Lexer });
    }
});
