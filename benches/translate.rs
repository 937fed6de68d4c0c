//! The build script of both crates of lexers. It gives them the same grammars and consumers.

use std::path::Path;
use std::{env, fs};

const EXAMPLES: &str = "../examples/tokenize/grammars";

fn main() {
    let is_logos = env!("CARGO_PKG_NAME") == "logos-lexers";
    let read = |path: &str| {
        let path = Path::new(if is_logos { ".." } else { "." }).join(path);
        println!("cargo::rerun-if-changed={}", path.display());
        // logos has no error rules, and both sides must get the same grammar.
        let text =
            fs::read_to_string(path).expect("a grammar").replace("use lexer_core::Lexer;", "");
        text.split_inclusive('\n')
            .filter(|line| !line.starts_with("#[lexer(reject"))
            .collect::<String>()
    };
    let with = |grammar: String, key: &str| {
        grammar.replace("pub enum", &format!("#[lexer({key})]\npub enum"))
    };
    // C's names are ASCII here, as they are in the re2c and flex grammars.
    let names = [r#"r"[\p{XID_Start}_]\p{XID_Continue}*""#, r#""[A-Za-z_][A-Za-z0-9_]*""#];
    let example = |name: &str| match read(&format!("{EXAMPLES}/{name}.rs")) {
        grammar if name == "python" => without_f_strings(&grammar),
        grammar if name == "c" => grammar.replace(names[0], names[1]),
        grammar => grammar,
    };
    let mut grammars = Vec::from(["c", "json", "sql"].map(|name| (name, example(name))));
    let own = [
        "css", "escapes", "labels", "log", "lossless", "prefixed", "prose", "rollback", "rust",
        "values", "assembly", "fields", "latex", "lock", "path",
    ];
    for name in own {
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
        grammars.push(("html", example("html")));
        grammars.push(("cl100k", read("../examples/pretokenize/cl100k.rs")));
        grammars.push(("c_lazy", with(example("c"), "backend = lazy")));
        grammars.push(("c_table", with(example("c"), "backend = table")));
    }
    let mut code = String::new();
    let mut add = |name: &str, grammar: &str, consumers: &str| {
        let grammar = if is_logos { for_logos(grammar) } else { grammar.into() };
        let import = if is_logos { "logos::*" } else { "lexer_core::Lexer" };
        code += &format!("pub mod {name} {{\nuse {import};\n{grammar}{consumers}}}\n");
    };
    let parser =
        read("parser.rs") + &if is_logos { String::new() } else { read("cursor_parser.rs") };
    for (name, grammar) in grammars.iter().filter(|(name, _)| ["c", "json", "rust"].contains(name))
    {
        let (grammar, parser) = with_values(grammar, &parser);
        add(&format!("{name}_valued"), &grammar, &parser);
    }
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
        add(name, &grammar, &consumers);
    }
    let folder = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("lexers.rs"), code).expect("OUT_DIR can be written");
}

/// `grammar` as most users write one, with a value in each variant that has a regex, and its parser.
fn with_values(grammar: &str, parser: &str) -> (String, String) {
    let (mut valued, mut rules, mut texts, mut number) =
        (String::new(), String::new(), Vec::new(), "");
    for line in grammar.lines().filter(|line| !line.contains("#[lexer(name")) {
        if line.starts_with("    #[regex") {
            rules += &format!("{line}\n");
        } else if rules.is_empty() {
            valued += &format!("{line}\n");
        } else {
            let name = line.trim().trim_end_matches(',');
            let (field, callback) = match name {
                "Int" | "Number" => ("u64", ", |lex| number(lex.slice())"),
                "String" => ("&'s str", ", |lex| &lex.slice()[1..]"),
                _ => ("&'s str", ", |lex| lex.slice()"),
            };
            if field == "u64" {
                number = name
            } else {
                texts.push(name)
            }
            valued += &std::mem::take(&mut rules).replace(")]\n", &format!("{callback})]\n"));
            valued += &format!("    {name}({field}),\n");
        }
    }
    let any_of = |names: &[&str]| {
        let known = names.iter().filter(|name| grammar.contains(&format!(" {name},")));
        Vec::from_iter(known.map(|name| format!("Token::{name}"))).join(" | ")
    };
    let others = texts[1..].iter().map(|name| format!("Token::{name}(text)"));
    let parser = match Vec::from_iter(others).join(" | ") {
        none if none.is_empty() => parser.replace("Ok(TEXTS) => node(text.len()),", ""),
        others => parser.replace("TEXTS", &others),
    };
    let parser = parser
        .replace("OPENERS", &any_of(&["LParen", "LBracket", "LBrace"]))
        .replace("CLOSERS", &any_of(&["RParen", "RBracket", "RBrace"]))
        .replace("SEPARATORS", &any_of(&["Comma", "Semi"]))
        .replace("JOINERS", &any_of(&["Dot", "Colon", "ColonColon", "MinusGt"]))
        .replace("FIRST", texts[0])
        .replace("NUMBER", number);
    (valued.replace("pub enum Token", "#[lexer(error = Error)]\npub enum Token<'s>"), parser)
}

/// The Python grammar with f-strings as plain strings, and no hidden tokens: what logos and a
/// `Layer` can give too.
fn without_f_strings(grammar: &str) -> String {
    let cut = |text: &str, from: &str, to: &str, new: &str| {
        let start = text.find(from).expect(from);
        [&text[..start], new, &text[start + text[start..].find(to).expect(to)..]].concat()
    };
    let grammar = cut(grammar, "// F-strings.", "#[rustfmt", "#[lexer(skip r\"#[^\\r\\n]*\")]\n");
    let grammar = cut(&grammar, "    #[regex(\"[fF]", "    #[regex(r\"\\r?\\n\")]", "");
    let grammar = cut(&grammar, "    #[regex(r\"#", "\n\n", "");
    let is_kept =
        |line: &&str| !["then = ", "tabs = ", "] Nl,"].iter().any(|key| line.contains(key));
    let grammar: String = grammar.lines().filter(is_kept).flat_map(|line| [line, "\n"]).collect();
    [", otherwise = Nl", ", mode = Code", ", joins_lines = true"]
        .iter()
        .fold(grammar, |grammar, key| grammar.replace(key, ""))
        .replace("[rRuUbB]|[rR][bB]|[bB][rR]", "[rRuUbBfF]|[rR][bBfF]|[bBfF][rR]")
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

/// logos has no names for messages and no streams, and wants a flag on a greedy repeat of any character.
fn for_logos(grammar: &str) -> String {
    let is_known = |line: &&str| !line.contains("#[lexer(name") && *line != "#[lexer(streamable)]";
    let lines = grammar.lines().filter(is_known);
    let lines = lines.map(|line| match line.strip_prefix("#[lexer(skip ") {
        Some(rest) => format!("#[logos(skip({}, allow_greedy = true))]\n", &rest[..rest.len() - 2]),
        None if line.contains(r#"[^\n]*")]"#) => {
            line.replace(")]", ", allow_greedy = true)]") + "\n"
        }
        None => line.replace("#[lexer(", "#[logos(").replace(", name = \"comment\"", "") + "\n",
    });
    lines.collect::<String>().replace("derive(Lexer", "derive(Logos")
}
