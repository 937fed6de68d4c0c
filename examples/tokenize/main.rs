//! Prints the tokens of a JSON, C, Rust, SQL, Python, JavaScript, Go, Lua or HTML file, one to a line:
//! `line:column Kind "text"`. `--hidden` adds those that a parser does not see, such as Go's
//! comments. `--highlight` prints the file in colour.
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

use grammars::{c, go, html, javascript, json, lua, postgres, python, rust, sql};
use lexer_core::{Diagnostic, Lex, Lexer, LineIndex, Span};

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let is_flag = |argument: &&OsString| *argument == "--highlight" || *argument == "--hidden";
    let (flags, paths): (Vec<_>, Vec<_>) = arguments.iter().partition(is_flag);
    let [highlights, shows_hidden] =
        ["--highlight", "--hidden"].map(|name| flags.iter().any(|flag| *flag == name));
    let result = match paths[..] {
        [path] => {
            let mut job = Job { path: Path::new(path), highlights, shows_hidden, errors: 0 };
            tokenize(&mut job).map_err(|cause| format!("{}: {cause}", job.path.display()))
        }
        _ => Err("give one file: tokenize [--hidden] [--highlight] FILE".into()),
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
fn tokenize(job: &mut Job) -> Result<usize, String> {
    let bytes = std::fs::read(job.path).map_err(|error| format!("cannot read it: {error}"))?;
    let extension = job.path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let text = || decode::decode(&bytes);
    let printed = match extension.as_str() {
        "json" => job.print(json::Token::lexer(&text()?)),
        "c" | "h" => job.print(c::Token::lexer(&text()?)),
        "rs" => job.print(rust::Token::lexer(&text()?)),
        "sql" => job.print(sql::Token::lexer(&text()?)),
        "pgsql" => job.print(postgres::Token::lexer(&text()?)),
        "lua" => job.print(lua::Token::lexer(&text()?)),
        "py" => job.print(python::Token::lexer(&text()?)),
        "js" | "mjs" | "cjs" => job.print(javascript::Token::lexer(&text()?)),
        "go" => job.print(go::Token::lexer(&text()?)),
        "html" | "htm" => job.print(html::Token::lexer(&text()?)),
        _ => {
            let known =
                ".json, .c, .h, .rs, .sql, .pgsql, .py, .js, .mjs, .cjs, .go, .lua, .html or .htm";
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
    path: &'p Path,
    highlights: bool,
    shows_hidden: bool,
    errors: usize,
}

impl Job<'_> {
    fn print<'s, T>(&mut self, mut lexer: Lexer<'s, T>) -> io::Result<()>
    where
        T: Lex<'s, Source = str> + Debug,
    {
        let (text, path) = (lexer.source(), self.path.to_string_lossy());
        let lines = LineIndex::new(text);
        let complain =
            |diagnostic: Diagnostic| report(&annotate::annotate(&diagnostic, &path, text, &lines));
        if self.highlights {
            let tokens = lexer.collect_tokens();
            self.errors = tokens.errors().len();
            highlight::print(text, &tokens)?;
            (0..self.errors).filter_map(|index| tokens.diagnostic(index, text)).for_each(complain);
            return Ok(());
        }
        let (mut out, mut cursor) = (BufWriter::new(io::stdout().lock()), lexer.cursor());
        let row = |token: &T, span: Span| {
            format!("{} {token:?} {:?}\n", lines.position(span.start), &text[span])
        };
        loop {
            for (token, span) in cursor.hidden().filter(|_| self.shows_hidden) {
                out.write_all(row(token, span).as_bytes())?;
            }
            match cursor.next() {
                Some((Ok(token), span)) => out.write_all(row(&token, span).as_bytes())?,
                Some((Err(_), _)) => {
                    self.errors += 1;
                    out.flush()?;
                    cursor.lexer().diagnostic().into_iter().for_each(complain);
                }
                None => return out.flush(),
            }
        }
    }
}

/// Unlike `eprintln!`, this does not panic on a closed pipe.
fn report(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}
