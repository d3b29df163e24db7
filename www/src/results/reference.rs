//! The tab that lists every published figure.

use yew::prelude::*;

use super::listing::table;
use super::notation::Notation;
use super::pager::Page;
use super::tabs::FIGURES;
use super::view::{Shown, View, label};
use super::workings::Home;

const PAGE: usize = 200;

pub fn figures(view: &View) -> Html {
    let view = view.within(FIGURES, Home::Summary).with_one_tab_stop();
    let figures = &view.report.detail.figures;
    let page = Page::of(&view, figures.len(), PAGE);
    let keys = figures.keys().skip(page.range.start).take(page.range.len());
    let rows = keys.filter_map(|key| Shown::published(view.report, key)).map(|shown| {
        let value = view.figure_with(&shown, Notation::Cents.write(&shown.figure), view.opener(&shown));
        html! {
            <tr>
                <th scope="row" class="prose">{ label(&shown.figure) }<code>{ shown.key.clone() }</code></th>
                <td class="citation">{ shown.figure.rule().map(|rule| rule.cite) }</td>
                <td class="numeric">{ value }</td>
            </tr>
        }
    });
    table(FIGURES, [("Figure and its key", false), ("Rule", false), ("Value", true)], rows.collect(), page.controls)
}
