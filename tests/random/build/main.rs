//! Writes the tests for `GRAMMARS` random grammars, numbered from `FIRST_GRAMMAR`. A grammar
//! depends on its number alone.

mod grammar;
mod regex;
mod render;
mod rules;
mod shapes;
#[path = "../checks/src/spec.rs"]
#[allow(dead_code)]
mod spec;

use std::{env, fs, path::Path};

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect("a whole number"))
}

/// The first grammar for `seed` that the macro takes.
fn accepted(seed: u64) -> spec::Grammar {
    let mut attempts = (0..).map(|attempt| grammar::random(seed, attempt));
    attempts.find(|grammar| !render::is_refused(grammar)).expect("the attempts have no end")
}

fn main() {
    println!("cargo::rerun-if-changed=build");
    let first = setting("FIRST_GRAMMAR", 0);
    let seeds = first..first + setting("GRAMMARS", 28);
    let folder = env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    // Cargo keeps the folder from one range of grammars to the next, so their reports would pile up.
    let reports = format!("{folder}/reports");
    if Path::new(&reports).exists() {
        fs::remove_dir_all(&reports).expect("OUT_DIR can be written");
    }
    let module = |seed| render::module(seed, &accepted(seed), &format!("{reports}/{seed}"));
    let code: String = seeds.map(module).collect();
    fs::write(Path::new(&folder).join("grammars.rs"), code).expect("OUT_DIR can be written");
}
