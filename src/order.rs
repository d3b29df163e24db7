//! Stable sorting through one copy of the algorithm. The standard methods add some 6 KB to the page for each use.

use std::cmp::Ordering;

use crate::pause;

pub trait Order<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.order_by(|one, other| key(one).cmp(&key(other)));
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        let mut sources = in_order(self.len(), &mut |one, other| compare(&self[one], &self[other]));
        for start in 0..sources.len() {
            // Follows one cycle of the permutation, and marks each place as settled.
            let mut place = start;
            loop {
                let source = std::mem::replace(&mut sources[place], place);
                if source == start || source == place {
                    break;
                }
                self.swap(place, source);
                place = source;
            }
        }
    }
}

#[inline(never)]
fn in_order(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<_> = (0..count).collect();
    places.sort_by(|one, other| {
        pause::step();
        compare(*one, *other)
    });
    places
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The reference is the standard library's stable sort.
    #[test]
    fn equal_keys_keep_their_order() {
        for count in 0..200_usize {
            let mut items: Vec<_> = (0..count).map(|place| (place * place * 7919 % 23, place)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|(key, _)| *key);
            items.order_by_key(|(key, _)| *key);
            assert_eq!(items, expected);
        }
    }
}
