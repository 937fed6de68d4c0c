//! A front end for Lua 5.4: `cargo run --example lua -- [--tree] FILE`. It prints each syntax error under
//! its line, and with `--tree` the syntax tree. What needs scopes, such as a `goto` without its label, is
//! left to a later pass.
//!
//! The exit status is 0 for a clean file, 1 if it has errors, and 2 if it cannot be read.

mod literal;
mod parser;
#[path = "../tokenize/grammars/lua.rs"]
mod token;
mod tree;

use std::io::{stderr, stdout, Write};
use std::process::ExitCode;

use lexer_core::LineIndex;
use parser::Error;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (path, shows_tree) = match &arguments[..] {
        [path] => (path, false),
        [flag, path] if flag == "--tree" => (path, true),
        _ => return fail("give one file: lua [--tree] FILE"),
    };
    let name = path.to_string_lossy();
    let source = match std::fs::read_to_string(path) {
        Ok(source) => source,
        Err(error) => return fail(&format!("{name}: cannot read it as UTF-8 text: {error}")),
    };
    let ((chunk, errors), lines) = (parser::parse(&source), LineIndex::new(&source));
    for error in &errors {
        _ = writeln!(stderr(), "{name}:{}", render(error, &source, &lines));
    }
    if shows_tree {
        _ = writeln!(stdout().lock(), "{chunk:#?}");
    }
    ExitCode::from(u8::from(!errors.is_empty()))
}

fn fail(message: &str) -> ExitCode {
    _ = writeln!(stderr(), "error: {message}");
    ExitCode::from(2)
}

/// The error's place and message, and its first line with the error marked.
fn render(Error { message, span }: &Error, source: &str, lines: &LineIndex) -> String {
    let line = lines.line_span(span.start);
    let [start, end] = [span.start, span.end].map(|offset| offset.clamp(line.start, line.end));
    let [before, inside] = [line.start..start, start..end].map(|part| source[part].chars().count());
    let shown = source[line].replace(char::is_control, " ");
    let marks = " ".repeat(before) + &"^".repeat(inside.max(1));
    format!("{}: {message}\n    {shown}\n    {marks}", lines.position(span.start))
}

#[cfg(test)]
mod tests {
    use super::*;
    use tree::Number::{Float, Integer};

    fn errors(source: &str) -> Vec<String> {
        let lines = LineIndex::new(source);
        parser::parse(source).1.iter().map(|error| render(error, source, &lines)).collect()
    }

    #[test]
    fn operators_bind_as_in_lua() {
        let (chunk, errors) = parser::parse("return -a ^ b .. c .. d");
        let tree = format!("{chunk:?}").replace(['"', '[', ']'], "");
        let expected = "Return(Binary(DotDot, Unary(Minus, Binary(Caret, Name(a), Name(b))), \
                        Binary(DotDot, Name(c), Name(d))))";
        assert_eq!((tree.as_str(), errors.len()), (expected, 0));
    }

    #[test]
    fn literals_are_decoded() {
        assert_eq!(literal::string("'a\\65\\x42\\z \n \\u{20AC}\\t'").0, "aAB€\t".as_bytes());
        assert_eq!(literal::string("[==[\r\n]]\r]==]").0, b"]]\n");
        let numbers =
            ["0xFFFFFFFFFFFFFFFF", "0x.8p2", "9223372036854775808", "3."].map(literal::number);
        assert_eq!(numbers, [Integer(-1), Float(2.0), Float(2f64.powi(63)), Float(3.0)]);
    }

    #[test]
    fn each_error_is_marked_and_parsing_goes_on() {
        assert_eq!(
            errors("x = 'a\\256'\nif x then y = end\nlocal z <fixed>"),
            [
                "1:7: invalid escape `\\256`\n    x = 'a\\256'\n          ^^^^",
                "2:15: expected an expression, found `end`\n    if x then y = end\n                  ^^^",
                "3:10: expected `const` or `close`, found a name\n    local z <fixed>\n             ^^^^^",
            ]
        );
    }

    #[test]
    fn the_lexers_errors_reach_the_user() {
        assert!(errors("x = 3x")[0].starts_with("1:5: malformed number: `3x`"));
        assert!(errors("t = { a [==[")[0].contains("end it with `]==]`"));
    }

    #[test]
    fn deep_nesting_is_an_error() {
        let deep = std::thread::Builder::new()
            .stack_size(8 << 20)
            .spawn(|| errors(&format!("x = {}", "(".repeat(9999))));
        assert!(deep.unwrap().join().unwrap()[0].contains("nested too deeply"));
    }
}
