//! A group whose entities are charged one by one, and then added.

use std::collections::BTreeMap;

use indexmap::IndexMap;

use super::assessment::Assessment;
use super::book::Book;
use super::position::group_by;
use crate::figure::Figure;
use crate::rulebook::Rules;
use crate::table::Name;

pub fn are_several(book: &Book) -> bool {
    let mut entities = book.sources().map(|source| &source.entity);
    entities.next().is_some_and(|first| entities.any(|entity| entity != first))
}

pub fn books(book: Book) -> BTreeMap<Option<Name>, Book> {
    let mut books: BTreeMap<_, Book> = BTreeMap::new();
    for (entity, legs) in group_by(book.legs, |leg| Some(leg.source().entity.clone())) {
        books.entry(entity).or_default().legs = legs;
    }
    for (entity, contracts) in group_by(book.contracts, |contract| Some(contract.source.entity.clone())) {
        books.entry(entity).or_default().contracts = contracts;
    }
    books
}

/// Each charge, and each position that bears one, summed over the entities that have it.
pub fn add(rules: &Rules, assessments: &[Assessment]) -> IndexMap<String, Figure> {
    let mut terms: IndexMap<&str, (&str, Vec<Figure>)> = IndexMap::new();
    for assessment in assessments {
        for (key, figure) in &assessment.amounts {
            let label = figure.label().unwrap_or_default();
            let term = assessment
                .entity
                .iter()
                .fold(figure.clone(), |term, entity| term.named(format_args!("{label} ({entity})")));
            terms.entry(key).or_insert((label, Vec::new())).1.push(term);
        }
    }
    let rule = rules.rule("group.additive");
    terms
        .into_iter()
        .map(|(key, (label, terms))| (key.to_owned(), Figure::sum(terms).named(label).cited(rule)))
        .collect()
}
