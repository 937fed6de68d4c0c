//! One stable sort for all stages, since each kind of sort adds much to the macro's own build.

/// The indices below `count`, by their keys and then by themselves.
pub fn by_key(count: usize, key: &dyn Fn(usize) -> usize) -> Vec<usize> {
    let mut keyed: Vec<u128> =
        (0..count).map(|index| (key(index) as u128) << 64 | index as u128).collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|keyed| keyed as usize).collect()
}
