//! The lanes at many sizes, so that short texts too have windows, seams and chunks.

/// Calls `body` under the sizes that `seed` picks: without lanes, with them as a user has them, or
/// with small ones that never give up. The slow reference engine runs only if `is_short`.
#[cfg(feature = "counts")]
pub fn with_random<R>(seed: u64, is_short: bool, body: impl FnOnce() -> R) -> R {
    use lexer_core::__private::{Engine, Tuning};

    let (mut rng, usual) = (fastrand::Rng::with_seed(seed), Tuning::current());
    let engine = match rng.u32(..8) {
        0 => None,
        1 if is_short => Some(Engine::Reference),
        2 | 3 if !is_short => return body(),
        _ => usual.engine.or(rng.bool().then_some(Engine::Reference)),
    };
    let largest = if is_short { [150, 1 << 16] } else { [4000, 9000] }[rng.usize(..2)];
    let small = Tuning {
        engine,
        windows: [if is_short { 30 } else { 500 }, largest, largest],
        least_rows: rng.usize(..2),
        stretch: [40, 300, 4096][rng.usize(..3)],
        is_stubborn: true,
        chunk: if is_short { 16 } else { 1024 },
    };
    small.apply(body)
}

/// A debug build as a user has it never uses the lanes.
#[cfg(not(feature = "counts"))]
pub fn with_random<R>(_: u64, _: bool, body: impl FnOnce() -> R) -> R {
    body()
}
