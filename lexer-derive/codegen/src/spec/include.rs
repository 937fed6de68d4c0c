//! Files of subpatterns: lines of `name = "pattern"`, with Rust's string literals, and comments
//! after `#` or `//`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use syn::Lit;

use lexer_automata::lean::Collect;
use lexer_automata::pattern::Quoted;

/// A line's number, and its subpattern or what is wrong with it.
pub type Definition = (usize, Result<(String, Quoted), String>);

/// The file at `path` in the package, and what it defines.
pub fn read(path: &str) -> Result<(PathBuf, Vec<Definition>), String> {
    let full = Path::new(&env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(path);
    let bytes = fs::read(&full).map_err(|error| {
        format!("cannot read `{path}`: {error}; the path starts at the package's `Cargo.toml`")
    })?;
    let text = String::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
    let text = text.ok_or(format!("`{path}` is not UTF-8; save it as that"))?;
    let full = std::path::absolute(&full).unwrap_or(full);
    Ok((
        full,
        definitions(&text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n").replace('\r', "\n")),
    ))
}

fn definitions(text: &str) -> Vec<Definition> {
    let (mut rest, mut line, mut all) = (text, 1, Vec::new());
    while !rest.is_empty() {
        let mut after = rest;
        if !is_blank(first_line(rest)) {
            let definition = definition(&mut after);
            all.push((line, definition));
        }
        after = after.split_once('\n').map_or("", |(_, next)| next);
        line += rest[..rest.len() - after.len()].matches('\n').count();
        rest = after;
    }
    all
}

fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or_default()
}

fn is_blank(line: &str) -> bool {
    let line = line.trim();
    line.is_empty() || line.starts_with('#') || line.starts_with("//")
}

/// Reads one definition from the start of `rest`, and moves `rest` past its literal if it has one.
fn definition(rest: &mut &str) -> Result<(String, Quoted), String> {
    let usage = "expected `name = \"regex\"` or `name = r\"regex\"`";
    let (head, _) = first_line(rest).split_once('=').ok_or(usage)?;
    // As in the attribute, so that lines can move between the two.
    let (["subpattern", name] | [name]) = head.split_whitespace().collect_vec()[..] else {
        return Err(usage.into());
    };
    if !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        return Err(format!("`{name}` is no name; use letters, digits and `_`"));
    }
    let value = rest[head.len() + 1..].trim_start_matches([' ', '\t']);
    let (literal, after) = value.split_at(literal_length(value).ok_or(usage)?);
    *rest = after;
    if !is_blank(first_line(after).trim_start().trim_start_matches([',', ';'])) {
        return Err("text follows the pattern; give each subpattern a line of its own".into());
    }
    let invalid = "the string has an invalid escape; write it as `r\"..\"` to keep its backslashes";
    match has_valid_escapes(literal).then(|| syn::parse_str(literal)) {
        Some(Ok(Lit::Str(text))) => Ok((name.into(), Quoted::Str(text.value()))),
        Some(Ok(Lit::ByteStr(bytes))) => Ok((name.into(), Quoted::Bytes(bytes.value()))),
        _ => Err(invalid.into()),
    }
}

/// The length of the string or byte string that `text` starts with.
fn literal_length(text: &str) -> Option<usize> {
    let (prefix, body) = text.split_once('"')?;
    let length = match prefix.strip_prefix('b').unwrap_or(prefix) {
        "" => {
            let mut is_escaped = false;
            1 + body.find(|c| {
                let is_end = c == '"' && !is_escaped;
                is_escaped = c == '\\' && !is_escaped;
                is_end
            })?
        }
        raw => {
            let hashes =
                raw.strip_prefix('r').filter(|hashes| hashes.bytes().all(|b| b == b'#'))?;
            body.find(&format!("\"{hashes}"))? + 1 + hashes.len()
        }
    };
    Some(prefix.len() + 1 + length)
}

/// Whether each backslash starts an escape of Rust's. The compiler would report this commonest
/// mistake itself, but without the file and the line.
fn has_valid_escapes(literal: &str) -> bool {
    let escapes = literal.replace("\\\\", "");
    literal.trim_start_matches('b').starts_with('r')
        || escapes.split('\\').skip(1).all(|rest| rest.starts_with(|c| "nrt0xu'\"\n".contains(c)))
}

#[cfg(test)]
mod tests {
    use super::definitions;

    #[test]
    fn each_line_is_read_or_refused_under_its_number() {
        let text = "# digits\n\na = r#\"\"\n\"#, // two lines\nsubpattern b=b\"\\\"\"\nc = [0-9]\nd = \"\\d\"\ne = \"\" f\ng-h = \"\"";
        let found: Vec<String> =
            definitions(text).iter().map(|found| format!("{found:?}")).collect();
        let expected = [
            r#"(3, Ok(("a", Str("\"\n"))))"#,
            r#"(5, Ok(("b", Bytes([34]))))"#,
            r#"(6, Err("expected"#,
            r#"(7, Err("the string has an invalid escape"#,
            r#"(8, Err("text follows"#,
            r#"(9, Err("`g-h` is no name"#,
        ];
        assert_eq!(found.len(), expected.len(), "{found:?}");
        for (found, expected) in found.iter().zip(expected) {
            assert!(found.starts_with(expected), "{found}");
        }
    }
}
