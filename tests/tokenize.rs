//! The tokenize example, run as a user runs it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

fn file(name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, bytes).unwrap();
    path
}

fn command(path: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(["run", "--quiet", "--example", "tokenize", "--"]).arg(path);
    command
}

/// The exit status, standard output and standard error.
fn tokenize(path: &Path) -> (i32, String, String) {
    let Output { status, stdout, stderr } = command(path).output().unwrap();
    (status.code().unwrap(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

#[test]
fn the_extension_picks_the_language() {
    for (name, text, tokens) in [
        (
            "a.json",
            "[\n \"é\"]",
            "1:1 LBracket \"[\"\n2:2 String \"\\\"é\\\"\"\n2:5 RBracket \"]\"\n",
        ),
        ("a.c", "int /**/ x", "1:1 KwInt \"int\"\n1:10 Ident \"x\"\n"),
        ("a.SQL", "Select 1", "1:1 KwSelect \"Select\"\n1:8 Number \"1\"\n"),
        ("a.rs", "/*/**/*/1..2.", "1:9 Int \"1\"\n1:10 DotDot \"..\"\n1:12 Float \"2.\"\n"),
        ("b.rs", "r##\"\"#\"##", "1:1 String \"r##\\\"\\\"#\\\"##\"\n"),
    ] {
        assert_eq!(tokenize(&file(name, text)), (0, tokens.into(), String::new()));
    }
}

#[test]
fn marks_line_ends_and_utf16_change_nothing() {
    let clean = Path::new("examples/samples/report.sql");
    let (expected, text) = (tokenize(clean), fs::read_to_string(clean).unwrap());
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let little: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [windows.as_bytes(), &little, &big] {
        assert_eq!(tokenize(&file("saved.sql", bytes)), expected);
    }
}

#[test]
fn an_error_is_shown_in_its_source_and_lexing_goes_on() {
    let (status, tokens, errors) = tokenize(&file("broken.json", "\n \"ab\n1"));
    assert_eq!((status, tokens.as_str()), (1, "3:1 Number \"1\"\n"));
    assert!(errors.contains("broken.json:2:2: unterminated string"), "{errors}");
    assert!(errors.contains("2 |  \"ab\n  |  ^^^"), "{errors}");
}

#[test]
fn a_no_break_space_is_no_part_of_a_name() {
    let (status, tokens, errors) = tokenize(&file("pasted.sql", "from\u{A0}é"));
    assert_eq!((status, tokens.as_str()), (1, "1:1 KwFrom \"from\"\n1:6 Ident \"é\"\n"));
    assert!(errors.contains("unexpected `\\u{a0}`"), "{errors}");
}

#[test]
fn a_file_that_cannot_be_lexed_gets_the_cause() {
    for (path, cause) in [
        (file("latin.c", b"\n// caf\xE9"), "is not valid UTF-8"),
        (file("notes.txt", ""), "unknown extension"),
        ("missing.c".into(), "missing.c: cannot read it"),
    ] {
        let (status, tokens, errors) = tokenize(&path);
        assert!(status == 2 && tokens.is_empty() && errors.contains(cause), "{errors}");
    }
}

#[test]
fn a_closed_pipe_is_no_fault() {
    let mut command = command(&file("long.json", "1 ".repeat(100_000)));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn python_has_blocks_and_javascript_tells_a_regex_from_a_division() {
    for (name, text, kinds) in [
        ("a.py", "if a:\n  (1,\n2)\n\nb", "KwIf Ident Colon Newline Indent LParen Number Comma Number RParen Newline Dedent Ident Newline"),
        ("a.js", "a/b/c;/b/c", "Ident Slash Ident Slash Ident Semi Regex"),
        ("b.js", "`$${{}}$`", "Backtick Template DollarLBrace LBrace RBrace RBrace Template Backtick"),
        ("names.c", "int größe", "KwInt Ident"),
    ] {
        let (status, tokens, _) = tokenize(&file(name, text));
        let found: Vec<&str> = tokens.lines().filter_map(|line| line.split(' ').nth(1)).collect();
        assert_eq!((status, found.join(" ")), (0, kinds.into()));
    }
}

#[test]
fn hidden_tokens_come_on_request() {
    for (name, text, kinds) in [
        ("c.py", "f'a{b!r:>{c}}' # d\n\n", "FStringStart FStringMiddle LBrace Ident Bang Ident Colon FStringMiddle LBrace Ident RBrace RBrace FStringEnd Comment Newline Nl"),
        ("c.go", "a // b\nc + /*\n*/ d /*\n*/", "Ident Comment Semi Ident Operator Comment Ident Semi"),
        ("c.html", "<P a=b><style><i></style>", "StartTag Attribute Eq String Gt StartTag Gt Text EndTag Gt"),
    ] {
        let output = command(&file(name, text)).arg("--hidden").output().unwrap();
        let tokens = String::from_utf8(output.stdout).unwrap();
        let found: Vec<&str> = tokens.lines().filter_map(|line| line.split(' ').nth(1)).collect();
        assert_eq!((output.status.code(), found.join(" ")), (Some(0), kinds.into()));
    }
}

#[test]
fn highlighting_colours_only_where_asked_and_spells_out_controls() {
    let path = file("colour.c", "int x; // \x1B[2J\u{9B}\n\t\"a\"");
    let highlight = |settings: &[(&str, &str)]| {
        let mut command = command(&path);
        command.arg("--highlight").env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        String::from_utf8(command.envs(settings.iter().copied()).output().unwrap().stdout).unwrap()
    };
    let plain = "int x; // \\u{1b}[2J\\u{9b}\n\t\"a\"";
    assert_eq!(highlight(&[]), plain);
    assert_eq!(highlight(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]), plain);
    let coloured = highlight(&[("CLICOLOR_FORCE", "1")]);
    assert!(
        coloured.contains("\x1B[35mint\x1B[0m") && coloured.contains("\x1B[32m\"a\""),
        "{coloured:?}"
    );
    assert_eq!(anstream::adapter::strip_str(&coloured).to_string(), plain);
}
