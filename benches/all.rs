//! Lets a plain `cargo bench` run the benchmarks, whose crate is no default member: `cargo test` would
//! have to build all its peers.

use std::process::{Command, ExitCode};

fn main() -> std::io::Result<ExitCode> {
    let filters = std::env::args().skip(1).filter(|argument| argument != "--bench");
    let mut cargo = Command::new(env!("CARGO"));
    let status = cargo.args(["bench", "-p", "lexer-benches", "--"]).args(filters).status()?;
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
