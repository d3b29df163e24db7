//! What an example teaches, and how its figures compare with the published ones.

use yew::prelude::*;

use super::Outcome;
use crate::gallery::Comparison;
use crate::glossary;
use crate::widgets::{Dialog, Icon, icon_button};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub outcome: Outcome,
    /// Once the user has changed the example, its figures are meant to differ.
    pub unchanged: bool,
}

#[component]
pub fn ExampleNote(Props { outcome, unchanged }: &Props) -> Html {
    let (hidden, detailed) = (use_state(|| false), use_state(|| false));
    let Some(example) = outcome.case.example.as_ref().filter(|_| !*hidden) else { return Html::default() };
    let compared: Vec<_> = example.published.iter().filter_map(|p| Comparison::of(&outcome.report, p)).collect();
    let detail = Callback::from({
        let detailed = detailed.setter();
        move |open| detailed.set(open)
    });
    let label = if example.erratum.is_some() { "Source and erratum" } else { "Source" };
    let source = html! { <button class="link" onclick={detail.reform(|_| true)}>{ label }</button> };
    html! {
        <div class="example-note">
            if let Some(first) = compared.first() {
                <p>{ glossary::marked(&example.teaches) }</p>
                <p class="example-note-source">
                    <span class="example-note-figure">
                        <span>{ format!("Published: {}", first.label) }</span><strong>{ &first.published }</strong>
                    </span>
                    if first.agrees || *unchanged { { first.verdict() } }
                    { source }
                </p>
            } else {
                <p>{ glossary::marked(&example.teaches) }{ " " }{ source }</p>
            }
            { icon_button(Icon::Close, "Hide this note", "", false, Callback::from(move |_| hidden.set(true))) }
            if *detailed {
                <Dialog title="About this example" on_close={detail.reform(|()| false)}>
                    <p>{ &example.source }</p>
                    if let Some(erratum) = &example.erratum { <p class="notice warning"><strong>{ "Erratum. " }</strong>{ erratum }</p> }
                    if !compared.is_empty() {
                        { table(&compared) }
                        if !*unchanged { <p class="soft">{ "This is your own copy, so the figures follow your changes." }</p> }
                    }
                </Dialog>
            }
        </div>
    }
}

fn table(compared: &[Comparison]) -> Html {
    html! {
        <table class="comparison" tabindex="0">
            <thead><tr>
                <th scope="col">{ "Figure" }</th><th scope="col">{ "Published" }</th><th scope="col">{ "Calculated" }</th><td />
            </tr></thead>
            <tbody>
                for row in compared {
                    <tr>
                        <th scope="row">{ &row.label }</th>
                        <td>{ &row.published }</td><td>{ row.calculated.clone() }</td><td>{ row.verdict() }</td>
                    </tr>
                }
            </tbody>
        </table>
    }
}
