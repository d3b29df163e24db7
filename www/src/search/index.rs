//! All that can be found, and how well each thing answers a query.

use basel_workbench::internal::calculator::CALCULATORS;
use basel_workbench::internal::exercise;
use basel_workbench::internal::order::Order as _;
use basel_workbench::internal::teaching::glossary::{mentions, terms};
use basel_workbench::internal::teaching::{Piece, lessons, pieces};

use crate::gallery;
use crate::route::Route;

/// Of equally good matches, the earlier kind comes first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Term,
    Lesson,
    Calculator,
    Example,
    Exercise,
    Page,
}

pub struct Entry {
    pub kind: Kind,
    pub title: String,
    pub about: String,
    pub route: Route,
    /// Folded, and from the most telling to the least: its names, the line about it, and the rest.
    words: [String; 3],
}

impl Kind {
    pub fn name(self) -> &'static str {
        ["Term", "Lesson", "Calculator", "Example", "Exercise", "Page"][self as usize]
    }
}

/// Lower-case words with a space before each and after the last, so that `contains` finds their starts.
fn folded(text: &str) -> String {
    let words = text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    words.fold(" ".to_owned(), |all, word| all + &word.to_lowercase() + " ")
}

/// With every spelling of the terms that it uses, so that “VaR” finds “value at risk”.
fn in_all_spellings(text: &str) -> String {
    let spellings = mentions(text).into_iter().flat_map(|(_, term)| term.spellings());
    [text].into_iter().chain(spellings).map(folded).collect()
}

impl Entry {
    fn new(kind: Kind, title: &str, about: &str, more: &str, route: Route) -> Self {
        let words = [in_all_spellings(title), in_all_spellings(about), folded(&format!("{} {more}", kind.name()))];
        Self { kind, title: title.to_owned(), about: about.to_owned(), route, words }
    }

    /// The lower the better, and none unless each word of the query starts one of its own.
    fn rank(&self, query: &str) -> Option<usize> {
        let [names, ..] = &self.words;
        // Each name has its own spaces at both ends.
        let is_a_name = format!(" {names} ").contains(&format!(" {query} "));
        let rank = |word: &str| {
            // A plural finds its singular.
            let singular = word.strip_suffix('s').filter(|stem| stem.len() > 2).unwrap_or(word);
            let forms = [format!(" {word} "), format!(" {singular} "), format!(" {word}")];
            let found = |words: &String| forms.iter().position(|form| words.contains(form));
            self.words.iter().enumerate().filter_map(|(place, words)| Some(2 * place + [0, 0, 3][found(words)?])).min()
        };
        Some(query.split_whitespace().map(rank).sum::<Option<usize>>()? + usize::from(!is_a_name))
    }
}

pub fn entries() -> Vec<Entry> {
    let mut all = Vec::new();
    for term in terms() {
        all.push(Entry::new(Kind::Term, &term.name, &term.meaning, "", Route::Glossary(Some(term.id.clone()))));
    }
    for lesson in lessons() {
        let texts = lesson.steps.iter().flat_map(|step| pieces(&step.text).chain([Piece::Words(&step.title)]));
        let words: Vec<_> =
            texts.filter_map(|piece| if let Piece::Words(words) = piece { Some(words) } else { None }).collect();
        all.push(Entry::new(
            Kind::Lesson,
            &lesson.title,
            &lesson.about,
            &words.join(" "),
            Route::Lesson(lesson.id.to_owned(), 0),
        ));
    }
    for calculator in CALCULATORS.iter() {
        let books: Vec<_> = calculator.rulebooks.iter().map(|book| book.name).collect();
        all.push(Entry::new(
            Kind::Calculator,
            calculator.name,
            calculator.about,
            &books.join(" "),
            Route::New(calculator.id.to_owned()),
        ));
    }
    for listed in gallery::listed() {
        let (example, route) = (&listed.example, Route::Example(listed.id.to_owned()));
        let more = [&example.topic, &example.source, listed.rules].join(" ");
        all.push(Entry::new(Kind::Example, &listed.case.name, &example.teaches, &more, route));
    }
    for (id, exercise) in exercise::built_in() {
        all.push(Entry::new(
            Kind::Exercise,
            &exercise.title,
            &exercise.instructions,
            "",
            Route::Exercise(id.to_owned()),
        ));
    }
    all.push(Entry::new(Kind::Page, "Glossary", "Every term, from A to Z.", "", Route::Glossary(None)));
    all
}

/// Best first. An empty query offers the places to start from.
pub fn find<'a>(entries: &'a [Entry], query: &str) -> Vec<&'a Entry> {
    if query.trim().is_empty() {
        return entries
            .iter()
            .filter(|entry| matches!(entry.kind, Kind::Lesson | Kind::Calculator | Kind::Page))
            .collect();
    }
    let query = folded(query);
    let mut found: Vec<_> =
        entries.iter().filter(|_| query != " ").filter_map(|entry| Some((entry.rank(&query)?, entry))).collect();
    found.order_by_key(|(rank, _)| *rank);
    found.into_iter().map(|(_, entry)| entry).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn best(query: &str, count: usize) -> Vec<(Kind, String)> {
        find(&entries(), query).iter().take(count).map(|entry| (entry.kind, entry.title.clone())).collect()
    }

    #[test]
    fn an_abbreviation_finds_its_term_and_then_what_is_named_after_it() {
        let found = best("var", 2);
        assert_eq!(found[0], (Kind::Term, "Value at risk".to_owned()));
        assert_eq!(found[1], (Kind::Lesson, "Value at risk and backtesting".to_owned()));
    }

    #[test]
    fn words_may_be_cut_short_plural_or_in_any_order() {
        assert_eq!(best("RATIOS lever", 1), [(Kind::Term, "Leverage ratio".to_owned())]);
    }

    #[test]
    fn the_middle_of_a_word_and_bare_signs_find_nothing() {
        assert_eq!((best("aircut", 1), best("<>", 1)), (vec![], vec![]));
    }
}
