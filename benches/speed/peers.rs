//! The C grammar under generators of C code, each in a process of its own.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::{env, fs};

use crate::Row;

pub struct Generator {
    pub name: &'static str,
    command: [&'static str; 2],
    /// Its rules, with `@TOKENS@` where those for fixed texts go.
    template: &'static str,
}

pub const GENERATORS: [Generator; 2] = [
    Generator {
        name: "re2c `-b`",
        command: ["re2c", "-b"],
        template: include_str!("../peers/c.re"),
    },
    Generator {
        name: "flex `-Cf`",
        command: ["flex", "-8Cf"],
        template: include_str!("../peers/c.l"),
    },
];

/// The variants with regexes come first in the enum, and stand in the templates.
const FIRST_FIXED_KIND: usize = 5;

pub struct Peer {
    process: Child,
    checksum: u32,
}

fn run(command: &mut Command) -> Result<(), String> {
    match command.status() {
        Ok(status) if status.success() => Ok(()),
        _ => Err(format!("{} is missing or failed", command.get_program().display())),
    }
}

impl Peer {
    pub fn start(generator: &Generator, text: &str, expected: &[Row]) -> Result<Self, String> {
        let grammar = include_str!("../../examples/tokenize/grammars/c.rs").split("#[token(\"");
        let texts = grammar.skip(1).filter_map(|rest| Some(rest.split_once("\")]")?.0));
        let rules = texts
            .zip(FIRST_FIXED_KIND..)
            .map(|(text, kind)| format!("\"{text}\" {{ EMIT({kind}); }}\n"));
        let [tool, flags] = generator.command;
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(tool);
        let [source, code, input] =
            ["in", "c", "txt"].map(|extension| path.with_extension(extension));
        fs::write(&source, generator.template.replace("@TOKENS@\n", &rules.collect::<String>()))
            .and_then(|()| fs::write(&input, text))
            .map_err(|error| error.to_string())?;
        run(Command::new(tool).args([flags, "-o"]).args([&code, &source]))?;
        run(Command::new("cc").args(["-O2", "-Ipeers", "-o"]).args([&path, &code]))?;
        let mut command = Command::new(path);
        let process = command.arg(input).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let fields = expected.iter().flat_map(|&(kind, start, end)| [kind.into(), start, end]);
        let checksum = fields.fold(0, |sum: u32, field| sum.wrapping_mul(31).wrapping_add(field));
        Ok(Self { process: process.map_err(|error| error.to_string())?, checksum })
    }

    /// Lexes the text once.
    pub fn seconds(&mut self) -> f64 {
        let mut reply = String::new();
        self.process.stdin.as_mut().unwrap().write_all(b"\n").unwrap();
        BufReader::new(self.process.stdout.as_mut().unwrap()).read_line(&mut reply).unwrap();
        let (seconds, checksum) = reply.trim().split_once(' ').unwrap();
        assert_eq!(checksum.parse(), Ok(self.checksum), "the tokens differ");
        seconds.parse().unwrap()
    }
}
