//! Timing in alternating pairs, so that a noisy machine slows both sides alike.

use std::time::Instant;

use crate::Row;

const PAIRS: usize = if cfg!(debug_assertions) { 5 } else { 41 };

pub fn seconds<R>(run: impl FnOnce() -> R) -> f64 {
    let start = Instant::now();
    std::hint::black_box(run());
    start.elapsed().as_secs_f64()
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Medians over the pairs.
pub struct Race {
    /// The seconds of the first side.
    pub seconds: f64,
    /// How many times as fast as the second it was.
    pub ratio: f64,
}

/// `time` runs side 0 or side 1 once, and gives its seconds.
pub fn race(mut time: impl FnMut(usize) -> f64) -> Race {
    let times: Vec<[f64; 2]> = (0..PAIRS).map(|_| [0, 1].map(&mut time)).collect();
    Race {
        seconds: median(times.iter().map(|[first, _]| *first)),
        ratio: median(times.iter().map(|[first, second]| second / first)),
    }
}

/// Lexes a source into rows.
pub type Consumer = fn(&str, &mut Vec<Row>);

/// Races two that must give the same rows.
pub fn compare(pair: [Consumer; 2], sources: &[&str]) -> Race {
    let mut rows = [Vec::new(), Vec::new()];
    let race = race(|side| {
        rows[side].clear();
        seconds(|| sources.iter().for_each(|source| pair[side](source, &mut rows[side])))
    });
    let difference = rows[0].iter().zip(&rows[1]).find(|(ours, theirs)| ours != theirs);
    assert_eq!((difference, rows[0].len()), (None, rows[1].len()), "the tokens differ");
    race
}

/// Whether the command line, as in `cargo bench -- json`, asks for the benchmark called `name`.
pub fn is_wanted(name: &str) -> bool {
    let mut filters = std::env::args().skip(1).filter(|word| !word.starts_with('-')).peekable();
    filters.peek().is_none() || filters.any(|filter| name.contains(&filter))
}
