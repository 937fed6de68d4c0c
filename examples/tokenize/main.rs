//! Prints the tokens of a JSON, C, Rust, SQL, Python or JavaScript file, one to a line:
//! `line:column Kind "text"`. With `--highlight` it prints the file in colour.
//!
//! The exit status is 0 for a clean file, 1 if some text is no token, and 2 if the file cannot be
//! lexed at all.

mod annotate;
mod decode;
mod grammars;
mod highlight;

use std::ffi::OsString;
use std::fmt::Debug;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use grammars::{c, javascript, json, python, rust, sql};
use lexer_core::{Lex, Lexer, LineIndex};

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let is_flag = |argument: &&OsString| *argument == "--highlight";
    let (flags, paths): (Vec<_>, Vec<_>) = arguments.iter().partition(is_flag);
    let result = match paths[..] {
        [path] => tokenize(Path::new(path), !flags.is_empty())
            .map_err(|cause| format!("{}: {cause}", Path::new(path).display())),
        _ => Err("give one file: tokenize [--highlight] FILE".into()),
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
fn tokenize(path: &Path, highlights: bool) -> Result<usize, String> {
    let bytes = std::fs::read(path).map_err(|error| format!("cannot read it: {error}"))?;
    let mut job = Job { path: &path.to_string_lossy(), highlights, errors: 0 };
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let text = || decode::decode(&bytes);
    let printed = match extension.as_str() {
        "json" => job.print(json::Token::lexer(&text()?)),
        "c" | "h" => job.print(c::Token::lexer(&text()?)),
        "rs" => job.print(rust::Token::lexer(&text()?)),
        "sql" => job.print(sql::Token::lexer(&text()?)),
        "py" => job.print(python::Token::lexer(&text()?)),
        "js" | "mjs" | "cjs" => job.print(javascript::Token::lexer(&text()?)),
        _ => {
            let known = ".json, .c, .h, .rs, .sql, .py, .js, .mjs or .cjs";
            return Err(format!("unknown extension; the name must end in {known}"));
        }
    };
    match printed {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the tokens: {error}"))
        }
        _ => Ok(job.errors),
    }
}

struct Job<'p> {
    path: &'p str,
    highlights: bool,
    errors: usize,
}

impl Job<'_> {
    fn print<'s, T>(&mut self, mut lexer: Lexer<'s, T>) -> io::Result<()>
    where
        T: Lex<'s, Source = str> + Debug,
    {
        let (text, tokens) = (lexer.source(), lexer.collect_tokens());
        let lines = LineIndex::new(text);
        self.errors = tokens.errors().len();
        let mut diagnostics = (0..self.errors).filter_map(|index| tokens.diagnostic(index, text));
        let complain =
            |diagnostic| report(&annotate::annotate(&diagnostic, self.path, text, &lines));
        if self.highlights {
            highlight::print(text, &tokens)?;
            diagnostics.for_each(complain);
            return Ok(());
        }
        let mut out = BufWriter::new(io::stdout().lock());
        for (token, span) in &tokens {
            if let Ok(token) = token {
                writeln!(out, "{} {token:?} {:?}", lines.position(span.start), &text[span])?;
            } else {
                out.flush()?;
                diagnostics.next().into_iter().for_each(complain);
            }
        }
        out.flush()
    }
}

/// Unlike `eprintln!`, this does not panic on a closed pipe.
fn report(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}
