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

/// The instructions for vectors of 16 bytes that the target has and the crate may use.
fn vectors() -> &'static str {
    let setting = |name: &str| env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default();
    let has = |feature| setting("FEATURE").split(',').any(|known| known == feature);
    match &*setting("ARCH") {
        _ if env::var_os("CARGO_FEATURE_FORBID_UNSAFE").is_some() => "portable",
        "x86_64" if has("sse2") => "sse2",
        "aarch64" if has("neon") && setting("ENDIAN") == "little" => "neon",
        "wasm32" if has("simd128") => "simd128",
        _ => "portable",
    }
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let (minor, vectors) = (minor_version().unwrap_or(0), vectors());
    println!("cargo::rustc-check-cfg=cfg(vectors, values(any()))");
    println!("cargo::rustc-cfg=vectors=\"{vectors}\"");
    // Rust 1.89 has the intrinsics of AVX-512, and 1.95 has `cold_path`.
    let flags = [
        ("for_size", is_for_size()),
        ("since_rust_1_89", minor >= 89),
        ("since_rust_1_95", minor >= 95),
        ("with_avx512", minor >= 89 && vectors == "sse2"),
    ];
    for (name, holds) in flags {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
}
