//! A file in colour. anstream leaves the colours out for a pipe, and under `NO_COLOR`.

use std::fmt::Debug;
use std::io::{self, BufWriter, Write};

use anstyle::{AnsiColor, Style};
use lexer_core::batch::Tokens;

const ERROR: Style = AnsiColor::Red.on_default().underline();
/// Also for skipped text that is not blank.
const COMMENT: Style = Style::new().dimmed();

/// The grammars name their variants alike.
fn style(token: &impl Debug) -> Style {
    match format!("{token:?}").as_str() {
        "String" | "Char" | "Template" | "Backtick" | "Regex" => AnsiColor::Green.on_default(),
        name if name.starts_with("FString") => AnsiColor::Green.on_default(),
        "Number" | "Int" | "Float" | "Imaginary" | "Attribute" => AnsiColor::Cyan.on_default(),
        "Comment" => COMMENT,
        "StartTag" | "EndTag" => AnsiColor::Magenta.on_default(),
        name if name.starts_with("Kw") => AnsiColor::Magenta.on_default().bold(),
        _ => Style::new(),
    }
}

pub fn print<T: Debug, E>(text: &str, tokens: &Tokens<T, E>) -> io::Result<()> {
    let mut out = BufWriter::new(anstream::stdout().lock());
    let mut end = 0;
    for (token, span) in tokens {
        paint_gap(&mut out, &text[end..span.start])?;
        end = span.end;
        paint(&mut out, token.map_or(ERROR, style), &text[span])?;
    }
    paint_gap(&mut out, &text[end..])?;
    out.flush()
}

fn paint_gap(out: &mut impl Write, gap: &str) -> io::Result<()> {
    paint(out, if gap.trim().is_empty() { Style::new() } else { COMMENT }, gap)
}

/// A control character from the file is spelled out, so that it cannot command the terminal.
fn paint(out: &mut impl Write, style: Style, text: &str) -> io::Result<()> {
    let is_command = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
    write!(out, "{style}")?;
    for piece in text.split_inclusive(is_command) {
        let plain = piece.strip_suffix(is_command).unwrap_or(piece);
        write!(out, "{plain}{}", piece[plain.len()..].escape_debug())?;
    }
    write!(out, "{style:#}")
}
