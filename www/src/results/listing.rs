//! A table of text and figures.

use basel_workbench::internal::figure::Figure;
use basel_workbench::internal::report::exhibit::{Entry, Listing, ListingRow, Weight};
use yew::prelude::*;

use super::baseline::row_name;
use super::focus::move_by_arrows;
use super::notation::Notation;
use super::pager::Page;
use super::view::View;

const PAGE: usize = 50;
/// The most rows and columns that a slide sets in larger type.
const SMALL: (usize, usize) = (5, 4);

pub fn figure_in(row: &ListingRow, column: usize) -> Option<&Figure> {
    match row.entries.get(column)? {
        Entry::Figure(figure) => Some(figure),
        _ => None,
    }
}

pub fn listing(view: &View, listing: &Listing) -> Html {
    if listing.row_count == 0 {
        return html! { <p class="nothing">{ "Nothing to list." }</p> };
    }
    let page = Page::of(view, listing.row_count, PAGE);
    let rows: Vec<_> = listing.rows(page.range.clone()).collect();
    let width = listing.columns.len();
    let figures = |column| rows.iter().filter_map(move |row| figure_in(row, column));
    let overall = Notation::suiting((0..width).flat_map(figures));
    // `None` for a column of text.
    let notations: Vec<_> = (0..width)
        .map(|column| {
            figures(column).next()?;
            Some(Notation::of_numbers(figures(column)).unwrap_or(match (overall, Notation::suiting(figures(column))) {
                (Notation::Millions, _) => Notation::Millions,
                (_, Notation::Millions) => Notation::Whole,
                (_, own) => own,
            }))
        })
        .collect();

    let view = view.with_one_tab_stop();
    let cell = |index: usize, row: &ListingRow, column: usize| {
        let notation = notations[column];
        let content = match row.entries.get(column) {
            Some(Entry::Text(text)) => with_whole_dates(text),
            Some(Entry::Figure(figure)) => {
                let mut view = view.within(&view.owner, view.home.at(index, column));
                view.row_name = row_name(row).filter(|_| view.baseline.is_some()).map(Into::into);
                view.figure(figure, |figure| notation.unwrap_or(Notation::Cents).write(figure))
            }
            _ => Html::default(),
        };
        let long = matches!(row.entries.get(column), Some(Entry::Text(text)) if text.chars().count() > 24);
        let class = classes!(notation.map(|_| "numeric"), long.then_some("prose"));
        match row.entries.first() {
            Some(Entry::Text(_)) if column == 0 => html! { <th scope="row" {class}>{ content }</th> },
            _ => html! { <td {class}>{ content }</td> },
        }
    };
    let body = page.range.clone().zip(&rows).map(|(index, row)| match (row.weight, row.entries.as_slice()) {
        (Weight::Heading, [Entry::Text(text)]) => {
            html! { <tr class="is-heading"><th colspan={width.to_string()}>{ with_whole_dates(text) }</th></tr> }
        }
        (weight, _) => {
            let class = classes!(
                (weight == Weight::Heading).then_some("is-heading"),
                (weight == Weight::Total).then_some("is-total")
            );
            html! { <tr {class}>{ for (0..width).map(|column| cell(index, row, column)) }</tr> }
        }
    });
    let columns = listing.columns.iter().zip(&notations).map(|(name, notation)| (name.as_str(), notation.is_some()));
    let class = classes!((rows.len() <= SMALL.0 && width <= SMALL.1).then_some("is-small"));
    table_with(class, &view.owner, columns, body.collect(), page.controls)
}

/// A browser would break a date at its hyphens.
fn with_whole_dates(text: &str) -> Html {
    let has_date = |word: &str| {
        word.len() < 16 && word.matches('-').count() == 2 && word.contains(|letter: char| letter.is_ascii_digit())
    };
    if !text.split(' ').any(has_date) {
        return text.into();
    }
    let word = |(index, word): (usize, &str)| {
        html! { <>{ (index > 0).then_some(" ") }if has_date(word) { <span class="unbroken">{ word }</span> } else { { word } }</> }
    };
    text.split(' ').enumerate().map(word).collect()
}

/// The frame of every table in the pane. Each column is a name, and whether it holds numbers.
pub fn table<'a>(name: &str, columns: impl IntoIterator<Item = (&'a str, bool)>, rows: Html, foot: Html) -> Html {
    table_with(Classes::new(), name, columns, rows, foot)
}

fn table_with<'a>(
    class: Classes,
    name: &str,
    columns: impl IntoIterator<Item = (&'a str, bool)>,
    rows: Html,
    foot: Html,
) -> Html {
    let header = |(name, numeric): (&str, bool)| match name {
        "" => html! { <td /> },
        _ => html! { <th scope="col" class={classes!(numeric.then_some("numeric"))}>{ with_whole_dates(name) }</th> },
    };
    html! {
        <>
            <div class="listing" role="group" aria-label={name.to_owned()} tabindex="0">
                <table {class} onkeydown={move_by_arrows}>
                    <thead><tr>{ for columns.into_iter().map(header) }</tr></thead>
                    <tbody>{ rows }</tbody>
                </table>
            </div>
            { foot }
        </>
    }
}
