//! Collecting and sorting that are quick to compile.
//!
//! Every user compiles the macro, unoptimised, and most of that time goes to instances of generic
//! functions. The standard `collect` makes about ten for each closure in an iterator, and each `sort`
//! about forty, all for a speed that only an optimiser would bring out. The forms here make one or two, which
//! saves nearly a tenth of a first build.

#![allow(clippy::while_let_on_iterator)] // A `for` would add an instance of `into_iter`, and a second iterator to drop.

use std::cmp::Ordering;

/// The lean forms of `collect`.
pub trait Collect: Iterator + Sized {
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }

    /// All the items, unless one is `None`.
    fn collect_some<T>(mut self) -> Option<Vec<T>>
    where
        Self: Iterator<Item = Option<T>>,
    {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item?);
        }
        Some(items)
    }
}

impl<I: Iterator> Collect for I {}

/// The lean form of `Vec::extend`.
pub trait PushAll<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}

/// The lean form of `slice::sort`, which is stable.
pub fn sort<T: Ord>(items: &mut [T]) {
    let order = sorted_indices(items.len(), &mut |a, b| items[a].cmp(&items[b]));
    permute(order, &mut |a, b| items.swap(a, b));
}

/// Sorts `items`, and keeps one of each.
pub fn sort_distinct<T: Ord>(items: &mut Vec<T>) {
    sort(items);
    items.dedup();
}

/// The index of `item` in `known`, to which it is added if it is new.
pub fn intern<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known.iter().position(|other| *other == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    })
}

/// The lean form of `slice::sort_by_key`, which is stable.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let order = sorted_indices(items.len(), &mut |a, b| key(&items[a]).cmp(&key(&items[b])));
    permute(order, &mut |a, b| items.swap(a, b));
}

fn sorted_indices(length: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices = (0..length).collect_vec();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Brings the item at `order[place]` to each `place`, by following the cycles of the permutation.
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..order.len() {
        let mut place = first;
        loop {
            let from = std::mem::replace(&mut order[place], place);
            if from == first {
                break;
            }
            swap(place, from);
            place = from;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorting_agrees_with_the_standard_stable_sort() {
        // Each number, in base 4, is a list of six keys. An item's place shows whether ties keep their order.
        for number in 0..4usize.pow(6) {
            let items = (0..6).map(|place| (number >> (2 * place) & 3, place)).collect_vec();
            let (mut expected, mut by_key, mut whole) = (items.clone(), items.clone(), items);
            expected.sort_by_key(|&(key, _)| key);
            sort_by_key(&mut by_key, |&(key, _)| key);
            sort(&mut whole);
            assert_eq!((&by_key, &whole), (&expected, &expected));
        }
    }
}
