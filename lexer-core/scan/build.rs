//! Finds out which fast paths the compiler can build, and whether it builds for size.

use std::env;
use std::process::Command;

fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    // A nightly may be from before a feature of its version became stable.
    Some(minor - u32::from(version.contains("nightly") || version.contains("-dev")))
}

/// Whether the crate is built for size. A level in `RUSTFLAGS` overrides the profile's.
fn is_for_size() -> bool {
    let flags =
        env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default().replace("opt_level", "opt-level");
    let mut levels = flags.split('\x1F').filter_map(|flag| match flag.split_once("opt-level=") {
        Some((_, level)) => Some(level),
        None => matches!(flag, "-O" | "-gO" | "-Og").then_some("3"),
    });
    let profile = env::var("OPT_LEVEL").unwrap_or_default();
    matches!(levels.next_back().unwrap_or(&profile), "s" | "z")
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(for_size)");
    if is_for_size() {
        println!("cargo::rustc-cfg=for_size");
    }
    let minor = minor_version().unwrap_or(0);
    // Rust 1.89 has the intrinsics of AVX-512, and 1.95 has `cold_path`.
    for since in [89, 95] {
        let name = format!("since_rust_1_{since}");
        println!("cargo::rustc-check-cfg=cfg({name})");
        if minor >= since {
            println!("cargo::rustc-cfg={name}");
        }
    }
}
