//! The terms in `static/glossary.json`, and the places where a text uses them.

use crate::order::Order as _;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::LazyLock;

use serde::Deserialize;

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Term {
    /// Part of an address, and so promised for good.
    pub id: String,
    pub name: String,
    /// Other spellings. Plurals in “s” and hyphens for spaces need none.
    #[serde(default)]
    pub also: Vec<String>,
    /// Words after which a spelling means something else.
    #[serde(default)]
    not_after: Vec<String>,
    pub meaning: String,
    /// The id of a built-in example.
    pub example: String,
}

static TERMS: LazyLock<Vec<Term>> =
    LazyLock::new(|| serde_json::from_str(include_str!("../../static/glossary.json")).unwrap_or_default());

type Spelling = (&'static str, &'static Term);

/// By their first word, longest first, so that “stressed value at risk” is not taken for a shorter term.
static SPELLINGS: LazyLock<HashMap<String, Vec<Spelling>>> = LazyLock::new(|| {
    let mut index: HashMap<_, Vec<_>> = HashMap::new();
    for term in terms() {
        for spelling in term.spellings() {
            index.entry(stem(spelling)).or_default().push((spelling, term));
        }
    }
    index.values_mut().for_each(|spellings| spellings.order_by_key(|(spelling, _)| std::cmp::Reverse(spelling.len())));
    index
});

impl Term {
    pub fn spellings(&self) -> impl Iterator<Item = &str> {
        [&self.name].into_iter().chain(&self.also).map(String::as_str)
    }
}

/// In alphabetical order.
pub fn terms() -> &'static [Term] {
    &TERMS
}

pub fn term(id: &str) -> Option<&'static Term> {
    terms().iter().find(|term| term.id == id)
}

/// The first use of each term in a text, from left to right.
pub fn mentions(text: &str) -> Vec<(Range<usize>, &'static Term)> {
    let mut found: Vec<(Range<usize>, &Term)> = Vec::new();
    let (mut taken, mut in_word) = (0, false);
    for (start, letter) in text.char_indices() {
        let starts_word = !std::mem::replace(&mut in_word, letter.is_alphanumeric()) && in_word;
        if !starts_word || start < taken {
            continue;
        }
        let mut spellings = SPELLINGS
            .get(&stem(&text[start..]))
            .into_iter()
            .flatten()
            .filter(|(_, term)| !term.not_after.iter().any(|words| text[..start].ends_with(words)));
        if let Some((length, term)) = spellings.find_map(|(own, term)| Some((spelt(&text[start..], own)?, *term))) {
            taken = start + length;
            if found.iter().all(|(_, earlier)| earlier.id != term.id) {
                found.push((start..taken, term));
            }
        }
    }
    found
}

fn stem(text: &str) -> String {
    let word = text.split(|letter: char| !letter.is_alphanumeric()).next().unwrap_or_default();
    word.trim_end_matches(['s', 'S']).to_ascii_lowercase()
}

/// The length of the spelling at the start of the text, if it stands there as whole words.
fn spelt(text: &str, spelling: &str) -> Option<usize> {
    // “ES” is a term, and “es” is not.
    let is_abbreviation = !spelling.contains(' ') && spelling.bytes().filter(u8::is_ascii_uppercase).count() > 1;
    let same = |(a, b): (u8, u8)| {
        a == b || (b" -".contains(&a) && b" -".contains(&b)) || (!is_abbreviation && a.eq_ignore_ascii_case(&b))
    };
    let (head, rest) = text.split_at_checked(spelling.len())?;
    let rest = rest.strip_prefix('s').unwrap_or(rest);
    (head.bytes().zip(spelling.bytes()).all(same) && !rest.starts_with(char::is_alphanumeric))
        .then_some(text.len() - rest.len())
}
