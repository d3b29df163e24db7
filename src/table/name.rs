//! A name that the user gave to an issuer, market, netting set, desk or the like.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::Row;
use crate::cell::name_key;
use crate::figure::Gap;

/// Compares without regard to case and spacing, and shows as typed.
#[derive(Clone)]
pub struct Name {
    /// The key and then the text, in one piece, since a book has a name in each row.
    both: Arc<str>,
    key_length: usize,
}

impl Name {
    pub fn new(text: &str) -> Self {
        let key = name_key(text);
        Self { both: [&key, text].concat().into(), key_length: key.len() }
    }

    pub fn read(row: &Row, column: &str) -> Result<Self, Gap> {
        row.text(column).map(Self::new)
    }

    /// Stands in for a name that the rules do not ask for.
    pub fn blank() -> Self {
        Self { both: Arc::default(), key_length: 0 }
    }

    pub fn optional(row: &Row, column: &str) -> Option<Self> {
        row.optional(column, Self::read)?.ok()
    }

    pub fn key(&self) -> &str {
        &self.both[..self.key_length]
    }

    /// Names with different ranks are in the order of their ranks, which are far quicker to compare.
    pub fn rank(&self) -> u128 {
        let mut start = Vec::with_capacity(32);
        for run in self.key_bytes().chunk_by(|one, next| one.is_ascii_digit() && next.is_ascii_digit()).take(16) {
            if run[0].is_ascii_digit() {
                let Ok(length @ ..=254) = u8::try_from(run.len()) else {
                    start.extend([b'0', u8::MAX]);
                    break;
                };
                start.extend([b'0', length]);
            }
            start.extend(run);
        }
        u128::from_be_bytes(std::array::from_fn(|place| start.get(place).copied().unwrap_or(0)))
    }

    #[inline]
    fn key_bytes(&self) -> &[u8] {
        &self.both.as_bytes()[..self.key_length]
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.both, &other.both) || self.key_bytes() == other.key_bytes()
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// A longer number comes later, so that “Issue 2” is before “Issue 10”.
impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.both, &other.both) {
            return Ordering::Equal;
        }
        let (own, other) = (self.key_bytes(), other.key_bytes());
        // Eight bytes at a time, since names in a book often begin alike.
        let words = own.as_chunks::<8>().0.iter().zip(other.as_chunks::<8>().0);
        let start = 8 * words.take_while(|(a, b)| u64::from_ne_bytes(**a) == u64::from_ne_bytes(**b)).count();
        let same = start + own[start..].iter().zip(&other[start..]).take_while(|(a, b)| a == b).count();
        let digits = [own, other].map(|key| key[same..].iter().take_while(|byte| byte.is_ascii_digit()).count());
        let in_number = own[..same].last().is_some_and(u8::is_ascii_digit) || !digits.contains(&0);
        let by_length = if in_number { digits[0].cmp(&digits[1]) } else { Ordering::Equal };
        by_length.then_with(|| own.get(same).cmp(&other.get(same)))
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.both[self.key_length..])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_in_names_sort_by_size() {
        let names = [
            "2",
            "10",
            "A",
            "A-1",
            "A1",
            "A1b",
            "A2",
            "A2z",
            "A10",
            "A19",
            "A100",
            "Ab",
            "B",
            "Borrower9",
            "Borrower10",
            "Borrowers",
        ]
        .map(Name::new);
        for (i, first) in names.iter().enumerate() {
            for (j, second) in names.iter().enumerate() {
                assert_eq!(first.cmp(second), i.cmp(&j), "{first} and {second}");
                assert_eq!(first.rank().cmp(&second.rank()), i.cmp(&j), "the ranks of {first} and {second}");
            }
        }
    }
}
