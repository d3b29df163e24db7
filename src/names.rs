//! A fixed map from short names, such as those of columns and rules. A pass over rows looks up dozens for each row.

/// A name of up to 16 bytes is all in its length and its two ends, so it is found without hashing or comparing text.
#[derive(Clone, Copy, PartialEq)]
struct Key {
    head: u64,
    tail: u64,
    length: usize,
}

impl Key {
    #[inline]
    fn new(name: &str) -> Self {
        let bytes = name.as_bytes();
        let (head, tail) = match (bytes.first_chunk(), bytes.last_chunk()) {
            (Some(head), Some(tail)) => (u64::from_le_bytes(*head), u64::from_le_bytes(*tail)),
            _ => match (bytes.first_chunk(), bytes.last_chunk()) {
                (Some(head), Some(tail)) => (u32::from_le_bytes(*head).into(), u32::from_le_bytes(*tail).into()),
                _ => (bytes.iter().fold(0, |word, byte| word << 8 | u64::from(*byte)), 0),
            },
        };
        Self { head, tail, length: bytes.len() }
    }

    #[inline]
    fn slot(self) -> usize {
        let mixed = (self.head ^ self.tail.rotate_left(29)).wrapping_add(self.length as u64);
        (mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 44) as usize
    }
}

/// Gives each name's place in the list that it was made from. Of two equal names, the first counts.
pub struct Names {
    /// A power of two in length, and at most a quarter full.
    slots: Vec<Option<(Key, &'static str, usize)>>,
}

impl Names {
    pub fn new(names: impl ExactSizeIterator<Item = &'static str>) -> Self {
        let mut this = Self { slots: vec![None; (names.len() * 4).next_power_of_two()] };
        for (place, name) in names.enumerate() {
            let slot = this.probe(name);
            this.slots[slot].get_or_insert((Key::new(name), name, place));
        }
        this
    }

    #[inline]
    pub fn place(&self, name: &str) -> Option<usize> {
        self.slots[self.probe(name)].map(|(.., place)| place)
    }

    /// The slot that has this name, or the empty one where it would go.
    #[inline]
    fn probe(&self, name: &str) -> usize {
        let (key, mask) = (Key::new(name), self.slots.len() - 1);
        let mut slot = key.slot() & mask;
        while self.slots[slot].is_some_and(|(other, text, _)| other != key || (key.length > 16 && text != name)) {
            slot = (slot + 1) & mask;
        }
        slot
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_differ_anywhere_are_told_apart() {
        let all =
            ["", "a", "ab", "ba", "abcd", "abcde", "abXde", "12345678", "12345678.12345678", "12345678,12345678", "a"];
        let names = Names::new(all.into_iter());
        assert_eq!(all.map(|name| names.place(name).unwrap()), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 1]);
        assert_eq!(["b", "12345678;12345678"].map(|name| names.place(name)), [None, None]);
        assert_eq!(Names::new([].into_iter()).place("a"), None);
    }
}
