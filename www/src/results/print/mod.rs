//! The printed report: result, inputs, pictures, workings and rules.

mod inputs;
mod steps;

use yew::prelude::*;

use super::exhibit::section;
use super::header::header;
use super::problems::{Group, problems};
use super::view::View;
use super::{rulebook, tabs, what_if};

/// About the width of A4 or Letter inside their margins.
const WIDTH: f64 = 680.0;

pub fn report(mut view: View, groups: &[Group]) -> Html {
    (view.paper, view.width) = (true, WIDTH);
    let name = Some(view.case.name.trim()).filter(|name| !name.is_empty()).unwrap_or("Capital calculation");
    let today = js_sys::Date::new_0();
    let today = format!("{}-{:02}-{:02}", today.get_full_year(), today.get_month() + 1, today.get_date());
    let chapter = |name: &str, body: Html| html! { <div class="chapter"><h2>{ name }</h2>{ body }</div> };
    html! {
        <article class="paper">
            <h1>{ name }</h1>
            <p>{ view.report.detail.rulebook.map(|book| book.name) }</p>
            <p class="soft">
                { format!("Basel Workbench {}, printed {today}. ", env!("CARGO_PKG_VERSION")) }
                { "For teaching and checking, not for filing returns." }
            </p>
            { header(&view, Html::default()) }
            { problems(&view, "Problems and remarks", groups.iter()) }
            if view.baseline.is_some() { { chapter("Change from the baseline", what_if::account(&view)) } }
            { chapter("Inputs", inputs::inputs(&view)) }
            { for tabs::sections(&view).into_iter().map(|first| chapter(&first.chapter(), section(&view, first))) }
            { chapter("Workings", steps::steps(&view)) }
            { chapter("Rules", rulebook::rules(&view)) }
        </article>
    }
}
