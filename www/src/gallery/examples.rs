//! The worked examples by topic.

use std::cell::OnceCell;
use std::rc::Rc;

use basel_workbench::internal::calculator::Calculator;
use basel_workbench::internal::examples::Example;
use basel_workbench::internal::figure::{Figure, Precision, Unit};
use basel_workbench::internal::long_run::Patience;
use basel_workbench::{Case, examples};
use gloo::timers::callback::Interval;
use yew::prelude::*;

use super::published::{Comparison, calculated};
use crate::dom;
use crate::long_runs;
use crate::route::Route;

pub struct Listed {
    pub id: &'static str,
    pub case: Case,
    pub example: Example,
    pub rules: &'static str,
    figures: OnceCell<Html>,
}

impl PartialEq for Listed {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

thread_local! {
    /// Outlives the gallery, so that each example is calculated once.
    static ALL: Vec<Rc<Listed>> = examples().into_iter().filter_map(Listed::new).map(Rc::new).collect();
}

pub fn listed() -> Vec<Rc<Listed>> {
    ALL.with(Vec::clone)
}

pub fn example_name(id: &str) -> Option<String> {
    ALL.with(|all| Some(all.iter().find(|listed| listed.id == id)?.case.name.clone()))
}

impl Listed {
    fn new((id, case): (&'static str, Case)) -> Option<Self> {
        let rules =
            Calculator::find(&case.calculator).and_then(|calculator| calculator.rulebook(&case.rules)).ok()?.name;
        Some(Self { id, example: case.example.clone()?, case, rules, figures: OnceCell::new() })
    }

    fn calculate(&self) -> Html {
        let report = long_runs::calculate(&self.case, Patience::Glance);
        let compared = self.example.published.first().and_then(|published| Comparison::of(&report, published));
        let cell = |heading: &'static str, content: Html| {
            html! { <span class="example-value"><span class="example-heading">{ heading }</span>{ content }</span> }
        };
        let label = |label: &str, unit| match (unit, report.detail.currency) {
            (Unit::Amount, Some(currency)) | (Unit::Money(currency), _) => format!("{label} ({currency})"),
            _ => label.to_owned(),
        };
        let headline = report.detail.figures.get(report.detail.headline.key);
        match compared {
            Some(compared) => html! {
                <>
                    <span class="example-label">{ label(&compared.label, compared.unit) }</span>
                    { cell("Published ", html! { { &compared.published } }) }
                    { cell("Calculated ", compared.calculated.clone()) }
                    { compared.verdict() }
                </>
            },
            None if long_runs::is_waiting(&report) => {
                html! { <span class="example-label">{ "Runs when it is opened" }</span> }
            }
            None => html! {
                <>
                    <span class="example-label">{ label(report.detail.headline.label, headline.map_or(Unit::Amount, Figure::unit)) }</span>
                    <span class="example-value none" title="No figure is published for this example." aria-hidden="true">{ "–" }</span>
                    { cell("Calculated ", calculated(&report, report.detail.headline.key, Precision::Brief)) }
                </>
            },
        }
    }
}

#[component]
pub fn Examples() -> Html {
    let mut topics: Vec<(String, Vec<Rc<Listed>>)> = Vec::new();
    for listed in listed() {
        match topics.iter_mut().find(|(topic, _)| *topic == listed.example.topic) {
            Some((_, members)) => members.push(listed),
            None => topics.push((listed.example.topic.clone(), vec![listed])),
        }
    }
    html! {
        <section id="example-list" class="examples" aria-labelledby="examples">
            <div class="examples-index">
                <h2 id="examples">{ "Worked examples" }</h2>
                <nav aria-label="Topics">
                    for (index, (topic, members)) in topics.iter().enumerate() {
                        <button onclick={move |_| dom::jump_to(&format!("topic-{index}"))}>
                            { topic }<span class="soft">{ members.len() }</span>
                        </button>
                    }
                </nav>
            </div>
            <div class="topics">
                for (index, (topic, members)) in topics.iter().enumerate() {
                    <section id={format!("topic-{index}")} class="panel topic">
                        <div class="topic-head">
                            <h3>{ topic }</h3>
                            <span aria-hidden="true">{ "Published" }</span>
                            <span aria-hidden="true">{ "Calculated" }</span>
                        </div>
                        <ul>for listed in members { <Row key={listed.id} listed={listed.clone()} /> }</ul>
                    </section>
                }
            </div>
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct RowProps {
    listed: Rc<Listed>,
}

/// The words come first, and each row's figures in a turn of their own, so that the list never holds the page up.
#[component]
fn Row(RowProps { listed }: &RowProps) -> Html {
    let redraw = use_force_update();
    use_effect_with((listed.clone(), listed.figures.get().is_none()), |(listed, is_due)| {
        let listed = listed.clone();
        let turn = is_due.then(|| {
            Interval::new(20, move || {
                if dom::has_whole_program() {
                    listed.figures.get_or_init(|| listed.calculate());
                    redraw.force_update();
                }
            })
        });
        move || drop(turn)
    });
    html! {
        <li class="example">
            <div class="example-words">
                <p>
                    <a href={Route::Example(listed.id.to_owned()).href()}>{ &listed.case.name }</a>
                    <span class="example-rules">{ listed.rules }</span>
                </p>
                <p class="soft">{ &listed.example.teaches }</p>
                if let Some(erratum) = &listed.example.erratum {
                    <details class="erratum"><summary>{ "Erratum in the publication" }</summary>{ erratum }</details>
                }
            </div>
            <p class="example-figures">{ listed.figures.get().cloned() }</p>
        </li>
    }
}
