//! `collect` and `sort` for a macro that every user builds. The standard ones are compiled anew for
//! each iterator and each key, which was a third of the macro's own code. These are compiled once
//! for each collection.

use std::cmp::Ordering;

pub trait Gather: Iterator + Sized {
    /// `collect`.
    fn gather<C: FromIterator<Self::Item>>(mut self) -> C {
        collect(&mut || self.next())
    }
}

impl<I: Iterator> Gather for I {}

fn collect<X, C: FromIterator<X>>(next: &mut dyn FnMut() -> Option<X>) -> C {
    std::iter::from_fn(next).collect()
}

pub trait Arrange<X> {
    /// `sort_by_key`.
    fn arrange_by<K: Ord>(&mut self, key: impl Fn(&X) -> K);

    /// `sort`.
    fn arrange(&mut self)
    where
        X: Ord + Copy,
    {
        self.arrange_by(|&item| item);
    }
}

impl<X> Arrange<X> for [X] {
    fn arrange_by<K: Ord>(&mut self, key: impl Fn(&X) -> K) {
        for (a, b) in swaps(self.len(), &|a, b| key(&self[a]).cmp(&key(&self[b]))) {
            self.swap(a, b);
        }
    }
}

/// The swaps that sort `count` items, and keep the order of equal ones.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut swaps = Vec::new();
    if (1..count).all(|index| compare(index - 1, index).is_le()) {
        return swaps;
    }
    let mut sources = Vec::from_iter(0..count);
    sources.sort_by(|&a, &b| compare(a, b));
    for first in 0..count {
        let mut place = first;
        while sources[place] != first {
            let source = std::mem::replace(&mut sources[place], place);
            swaps.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    swaps
}

#[test]
fn arranging_is_a_stable_sort() {
    let items: Vec<(u32, u32)> = (0..200).map(|index| (index * index % 17, index)).gather();
    let (mut arranged, mut sorted) = (items.clone(), items);
    arranged.arrange_by(|item| item.0);
    sorted.sort_by_key(|item| item.0);
    assert_eq!(arranged, sorted);
}
