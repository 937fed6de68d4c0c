//! The target's back end and the portable one, each against a byte-by-byte scan.

use super::{Vector, WIDTH};

#[allow(clippy::duplicate_mod)] // It is also the native one on some targets.
#[path = "portable.rs"]
mod portable;

/// Vectors that between them hold every byte in every lane.
fn inputs() -> impl Iterator<Item = [u8; WIDTH]> {
    [0u8, 1, 37].into_iter().flat_map(|stride| {
        (0..=255u8).map(move |first| {
            core::array::from_fn(|lane| first.wrapping_add(stride.wrapping_mul(lane as u8)))
        })
    })
}

/// Says that a test has checked nothing. The test harness would hide what `eprintln!` writes.
fn say_not_run(instructions: &str) {
    use std::io::Write;

    _ = writeln!(std::io::stderr(), "NOT RUN: this processor or build has no {instructions}");
}

fn agrees<V: Vector>(select: impl Fn(V) -> V, naive: impl Fn(u8) -> bool) {
    for input in inputs() {
        let expected = input.iter().rev().fold(0, |bits, &byte| bits << 1 | u16::from(naive(byte)));
        assert_eq!(select(V::load(&input)).bits(), expected, "{input:?}");
    }
}

fn every_operation_agrees<V: Vector>() {
    const EDGES: [u8; 10] = [0, 1, 0x20, 0x61, 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];
    for low in EDGES {
        agrees(|v: V| v.is(low), |b| b == low);
        agrees(|v: V| v.with_bits(0x20).is(low), |b| b | 0x20 == low);
        for high in EDGES.into_iter().filter(|&high| high >= low && high - low < 0xFF) {
            let inside = |b| (low..=high).contains(&b);
            agrees(|v: V| v.within(low, high), inside);
            agrees(|v: V| v.within(low, high).or(v.is(9)), |b| inside(b) || b == 9);
            agrees(|v: V| v.within(low, high).and(v.within(0, 0x90)), |b| inside(b) && b <= 0x90);
        }
    }
}

#[test]
fn native_vectors_agree_with_a_naive_scan() {
    every_operation_agrees::<super::NativeVector>();
}

#[test]
fn portable_vectors_agree_with_a_naive_scan() {
    every_operation_agrees::<portable::NativeVector>();
}

#[test]
fn runs_stop_at_their_exit_or_at_the_end() {
    use crate::scan::{run_until, run_until_pair, run_while};

    for length in 0..70 {
        for exit in 0..=length {
            let mut bytes = std::vec![b'a'; length];
            bytes[exit..].fill(b'b');
            for pos in 0..=exit {
                assert_eq!(
                    run_while::<true, false>(&bytes, pos, |v| v.is(b'a'), |b| b == b'a'),
                    exit
                );
                assert_eq!(
                    run_until::<true, true>(&bytes, pos, |v| v.is(b'b'), |b| b != b'b'),
                    exit
                );
                let stopped = run_until_pair::<true>(
                    &bytes,
                    pos,
                    |v| v.is(b'b').bits(),
                    |v| v.is(b'b').bits(),
                );
                assert!(stopped == exit || stopped < exit && stopped + WIDTH >= length);
            }
        }
    }
}

#[cfg(all(feature = "__testing", with_avx512))]
#[test]
fn avx512_agrees_with_the_reference() {
    use super::simd::Simd;

    fn results<S: Simd>(simd: S, seed: u64) -> impl core::fmt::Debug {
        let mut rng = fastrand::Rng::with_seed(seed);
        let table: [u8; 256] =
            core::array::from_fn(|_| rng.u8(..) & rng.u8(..) | rng.u8(..) & 0x80);
        let [a, b] = [0, 1].map(|page| simd.load(&table.as_chunks().0[page]));
        let (mask, rows) = (rng.u64(..), simd.unload_rows(a));
        let [low, high] = simd.interleave(a, b);
        let vectors = [
            simd.load_rows([&rows[2], &rows[0], &rows[3], &rows[1]]),
            simd.look_up(&table, a),
            simd.look_up::<128>(&table.as_chunks().0[1], a),
            simd.look_up::<64>(&table.as_chunks().0[3], a),
            simd.select(mask, simd.add(low, b), simd.and(high, a)),
        ];
        let edges = simd.widen(rows[1], rng.u32(..));
        (
            vectors.map(|vector| simd.unload(vector)),
            [simd.high_bits(a), simd.equal(a, b), simd.overlap(a, b)],
            simd.unload(simd.compress(mask, a))[..mask.count_ones() as usize].to_vec(),
            simd.pairs(mask as u8, &edges)[..(mask as u8).count_ones() as usize].to_vec(),
            (simd.join(a, b), edges),
        )
    }
    let Some(avx512) = super::avx512::Avx512::detect() else { return say_not_run("AVX-512") };
    for seed in 0..200 {
        let expected = std::format!("{:?}", results(super::reference::Reference, seed));
        assert_eq!(std::format!("{:?}", results(avx512, seed)), expected);
    }
}
