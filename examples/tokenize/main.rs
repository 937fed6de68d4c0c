//! Prints the tokens of a JSON, C, Rust or SQL file, one to a line: `line:column Kind "text"`.
//!
//! The exit status is 0 for a clean file, 1 if some text is no token, and 2 if the file cannot be
//! lexed at all.

mod annotate;
mod decode;
mod grammars;

use std::ffi::OsString;
use std::fmt::Debug;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use grammars::{c, json, rust, sql};
use lexer_core::{Lex, Lexer, LineIndex};

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let result = match &arguments[..] {
        [path] => tokenize(Path::new(path)).map_err(|cause| format!("{}: {cause}", path.display())),
        _ => Err("give one file: tokenize FILE".into()),
    };
    match result {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(message) => {
            report(&format!("error: {message}"));
            ExitCode::from(2)
        }
    }
}

/// Gives the number of errors in the text.
fn tokenize(path: &Path) -> Result<usize, String> {
    let bytes = std::fs::read(path).map_err(|error| format!("cannot read it: {error}"))?;
    let (name, mut errors) = (path.to_string_lossy(), 0);
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let text = || decode::decode(&bytes);
    let printed = match extension.as_str() {
        "json" => print(json::Token::lexer(&text()?), &name, &mut errors),
        "c" | "h" => print(c::Token::lexer(&text()?), &name, &mut errors),
        "rs" => print(rust::Token::lexer(&text()?), &name, &mut errors),
        "sql" => print(sql::Token::lexer(&text()?), &name, &mut errors),
        _ => {
            return Err("unknown extension; the name must end in .json, .c, .h, .rs or .sql".into())
        }
    };
    match printed {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the tokens: {error}"))
        }
        _ => Ok(errors),
    }
}

fn print<'s, T>(mut lexer: Lexer<'s, T>, path: &str, errors: &mut usize) -> io::Result<()>
where
    T: Lex<'s, Source = str> + Debug,
{
    let lines = LineIndex::new(lexer.source());
    let mut out = BufWriter::new(io::stdout().lock());
    while let Some(token) = lexer.next() {
        if let Ok(token) = token {
            writeln!(out, "{} {token:?} {:?}", lines.position(lexer.span().start), lexer.slice())?;
        } else if let Some(diagnostic) = lexer.diagnostic() {
            *errors += 1;
            out.flush()?;
            report(&annotate::annotate(&diagnostic, path, lexer.source(), &lines));
        }
    }
    out.flush()
}

/// Unlike `eprintln!`, this does not panic on a closed pipe.
fn report(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}
