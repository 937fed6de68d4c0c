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
    // The other generators in the comparison have ASCII names in C.
    let names = [r#"r"[\p{XID_Start}_]\p{XID_Continue}*""#, r#""[A-Za-z_][A-Za-z0-9_]*""#];
    let example = |name: &str| match read(&format!("{EXAMPLES}/{name}.rs")) {
        grammar if name == "c" => grammar.replace(names[0], names[1]),
        grammar => grammar,
    };
    let mut grammars = Vec::from(["c", "json", "sql"].map(|name| (name, example(name))));
    for name in ["css", "log", "lossless", "prose", "rollback", "rust", "values"] {
        grammars.push((name, read(&format!("grammars/{name}.rs"))));
    }
    grammars.push(("c_bytes", with(example("c"), "utf8 = false")));
    for name in ["python", "javascript"] {
        let layer = || read(&format!("grammars/{name}_by_hand.rs")) + &read("grammars/layer.rs");
        grammars.push((
            name,
            if is_logos { without_layers(&example(name)) + &layer() } else { example(name) },
        ));
    }
    if is_logos {
        grammars.push(("xml", read("grammars/xml_by_morph.rs")));
    } else {
        grammars.push(("xml", read("grammars/xml.rs")));
        let stacked = read("grammars/xml.rs").replace("begin(Tag)", "push(Tag)");
        let stacked = stacked.replace("begin(Content)", "pop");
        grammars.push(("xml_deep", with(stacked, "mode_depth = 65535")));
        grammars.push(("c_lazy", with(example("c"), "backend = lazy")));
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
        if grammar.contains("struct Layer") {
            consumers = consumers.replace("Token::lexer(", "Layer::new(");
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

/// The rules that logos can say. A `Layer` does the rest.
fn without_layers(grammar: &str) -> String {
    let mut grammar = grammar.to_owned();
    if let Some(start) = grammar.find("    #[regex(r\"/(?&atom)") {
        grammar.replace_range(start..grammar.find("    Regex,").expect("its variant"), "");
    }
    let is_plain =
        |line: &&str| !["mode = ", "modes(", r"\A#!"].iter().any(|key| line.contains(key));
    let mut grammar: String =
        grammar.lines().filter(is_plain).flat_map(|line| [line, "\n"]).collect();
    for duty in ["newline", "indent", "dedent", "open", "close"] {
        grammar = grammar.replace(&format!("#[lexer({duty})]"), "");
    }
    for key in
        ["then = push(Template)", "then = push(Code)", "then = pop", "not_followed_by = \"[0-9]\""]
    {
        grammar = grammar.replace(&format!(", {key}"), "");
    }
    grammar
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
