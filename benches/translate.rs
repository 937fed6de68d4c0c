//! The build script of both crates of lexers. It gives them the same grammars and consumers.

use std::path::Path;
use std::{env, fs};

const EXAMPLES: &str = "../examples/tokenize/grammars";

fn main() {
    let is_logos = env!("CARGO_PKG_NAME") == "logos-lexers";
    let read = |path: &str| {
        let path = Path::new(if is_logos { ".." } else { "." }).join(path);
        println!("cargo::rerun-if-changed={}", path.display());
        fs::read_to_string(path).expect("a grammar").replace("use lexer_core::Lexer;", "")
    };
    let with = |grammar: String, key: &str| {
        grammar.replace("pub enum", &format!("#[lexer({key})]\npub enum"))
    };
    let example = |name: &str| read(&format!("{EXAMPLES}/{name}.rs"));
    let mut grammars = Vec::from(["c", "json", "sql"].map(|name| (name, example(name))));
    for name in ["css", "log", "lossless", "prose", "rollback", "rust", "values"] {
        grammars.push((name, read(&format!("grammars/{name}.rs"))));
    }
    grammars.push(("c_bytes", with(example("c"), "utf8 = false")));
    if is_logos {
        grammars.push(("xml", read("grammars/xml_by_morph.rs")));
    } else {
        grammars.push(("xml", read("grammars/xml.rs")));
        let stacked = read("grammars/xml.rs").replace("begin(Tag)", "push(Tag)");
        let stacked = stacked.replace("begin(Content)", "pop");
        grammars.push(("xml_deep", with(stacked, "mode_depth = 65535")));
        grammars.push(("c_table", with(example("c"), "backend = table")));
    }
    let mut code = String::new();
    for (name, grammar) in grammars {
        let mut consumers = read("consumers.rs");
        if !is_logos {
            consumers += &read("batch_consumer.rs");
        }
        if grammar.contains("utf8 = false") {
            consumers = consumers.replace("lexer(source)", "lexer(source.as_bytes())");
        }
        if !grammar.contains("fn kind") {
            consumers += "#[inline]\npub fn kind(token: Token) -> u16 { token as u16 }\n";
        }
        let grammar = if is_logos { for_logos(&grammar) } else { grammar };
        let import = if is_logos { "logos::Logos" } else { "lexer_core::Lexer" };
        code += &format!("pub mod {name} {{\nuse {import};\n{grammar}{consumers}}}\n");
    }
    let folder = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("lexers.rs"), code).expect("OUT_DIR can be written");
}

/// logos has no names for messages, and wants a flag on a greedy repeat of any character.
fn for_logos(grammar: &str) -> String {
    let lines = grammar.lines().filter(|line| !line.contains("#[lexer(name"));
    let lines = lines.map(|line| match line.strip_prefix("#[lexer(skip ") {
        Some(rest) => format!("#[logos(skip({}, allow_greedy = true))]\n", &rest[..rest.len() - 2]),
        None => line.replace("#[lexer(", "#[logos(").replace(", name = \"comment\"", "") + "\n",
    });
    lines.collect::<String>().replace("derive(Lexer", "derive(Logos")
}
