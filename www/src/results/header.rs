//! The headline figure, the figures beside it, and marks for what qualifies it.

use std::rc::Rc;

use basel_workbench::internal::cell::shortened;
use basel_workbench::internal::figure::{Figure, Precision, Unit};
use basel_workbench::internal::limits;
use basel_workbench::internal::rulebook::Rulebook;
use basel_workbench::{Report, Severity};
use yew::prelude::*;

use super::dashboard::breaches;
use super::problems::count;
use super::state::{Action, Choice};
use super::tabs::RULES;
use super::view::{Shown, View, label};
use super::what_if;
use crate::long_runs::is_waiting;
use crate::widgets::counted;

/// More figures than this are set in running text, to leave room for the picture.
const MOST_IN_COLUMNS: usize = 5;

pub fn remarks_are_open(view: &View) -> bool {
    view.chosen(Choice::Remarks).is_some()
}

pub fn header(view: &View, actions: Html) -> Html {
    let detail = &view.report.detail;
    let capital = Shown::published(view.report, detail.headline.key);
    let name = capital.as_ref().and_then(|capital| capital.figure.label()).unwrap_or(detail.headline.label);
    let value = capital.as_ref().map_or_else(
        || html! { "—" },
        |shown| view.figure_alone(shown, shown.figure.shown(Precision::Brief), view.opener(shown)),
    );
    let entry = |figure: &Figure| html! { <div><dt>{ crate::glossary::marked_in_passing(label(figure)) }</dt><dd>{ view.brief(figure) }</dd></div> };
    html! {
        <header class="results-header">
            <div class="results-lead">
                <div class="capital">
                    <h2>{ name }</h2>
                    <p aria-live="polite" aria-atomic="true">
                        <span class="capital-value">{ value }</span>
                        if let Some(shown) = capital.as_ref().filter(|shown| shown.value.is_some()) {
                            <span class="capital-currency">{ view.currency_of(shown.figure.unit()) }</span>
                            { view.change(shown).map(|change| change.html()) }
                        } else if only_waits(view.report) {
                            <span class="capital-withheld is-waiting">{ "Waiting for the run below." }</span>
                        } else {
                            <span class="capital-withheld">{ why_withheld(view.report) }</span>
                        }
                    </p>
                </div>
                if let Some(figure) = subject(view) {
                    <dl class="results-subject">{ entry(figure) }</dl>
                }
            </div>
            <div class="results-side">
                <div class="results-actions">{ actions }</div>
                { marks(view) }
            </div>
            if !detail.summary.is_empty() {
                <dl class={classes!("results-summary", (detail.summary.len() > MOST_IN_COLUMNS).then_some("is-dense"))}>
                    { for detail.summary.iter().map(entry) }
                </dl>
            }
        </header>
    }
}

/// The figure that an example is about, unless the header has it already.
fn subject<'a>(view: &View<'a>) -> Option<&'a Figure> {
    let detail = &view.report.detail;
    let key = &view.case.example.as_ref()?.published.first()?.figure;
    let figure = detail.figures.get(key).filter(|_| key != detail.headline.key && view.report.is_complete())?;
    detail.summary.iter().all(|other| other.identity() != figure.identity()).then_some(figure)
}

pub fn only_waits(report: &Report) -> bool {
    is_waiting(report) && count(report, Severity::Error) == 0
}

fn errors(report: &Report) -> String {
    match count(report, Severity::Error) {
        listed if listed > limits::PROBLEMS => format!("more than {}", counted(limits::PROBLEMS, "error")),
        listed => counted(listed, "error"),
    }
}

fn why_withheld(report: &Report) -> String {
    match count(report, Severity::Error) {
        1 => "Withheld until the error below is mended.".to_owned(),
        _ => format!("Withheld until the {} below are mended.", errors(report)),
    }
}

pub fn status(book: &Rulebook) -> String {
    match book.status {
        "proposal" => "Proposed rules".to_owned(),
        "current" => "Current rules".to_owned(),
        "repealed" => "Repealed rules".to_owned(),
        "superseded" => "Superseded rules".to_owned(),
        other => other.to_owned(),
    }
}

fn breach_mark(report: &Report) -> Html {
    let breaches = breaches(report);
    html! { if breaches > 0 { <span class="results-mark is-breach" role="status">{ counted(breaches, "limit") }{ " breached" }</span> } }
}

fn marks(view: &View) -> Html {
    let detail = &view.report.detail;
    let about_rules = |text: &str, warns: bool, title: &str| {
        let class = classes!("results-mark", warns.then_some("is-warning"));
        if view.paper {
            return html! { <span {class}>{ text }</span> };
        }
        html! {
            <button type="button" {class} title={title.to_owned()} onclick={view.on(Action::Tab(RULES.to_owned()))}>{ text }</button>
        }
    };
    let to_tool = |text: String, tone: &'static str, tool| {
        let class = classes!("results-mark", tone);
        html! {
            if view.paper {
                <span {class}>{ text }</span>
            } else {
                <button type="button" {class} onclick={what_if::open(&view.send, tool)}>{ text }</button>
            }
        }
    };
    let status_of = |report: &Report| report.detail.rulebook.map(|book| book.status);
    let is_mixed = detail.parts.iter().any(|one| status_of(&one.report) != status_of(view.report));
    let (remarks, open) = (count(view.report, Severity::Info), remarks_are_open(view));
    html! {
        <div class="results-marks">
            { breach_mark(view.report) }
            if is_mixed {
                { about_rules("Mixed rules", false, &detail.regimes().join("\n")) }
            } else if let Some(book) = detail.rulebook {
                { about_rules(&status(book), false, &format!("{}. {}", book.name, book.about)) }
            }
            if detail.rules_changed {
                { about_rules("Rules changed", true, "This case sets its own value for a parameter of the rules.") }
            }
            if detail.rows_off > 0 {
                { to_tool(format!("{} off", counted(detail.rows_off, "row")), "is-warning", what_if::ROWS) }
            }
            if let Some(baseline) = &view.baseline {
                { to_tool(format!("Against “{}”", shortened(&baseline.name, 20)), "is-pinned", what_if::BASELINE) }
            }
            if detail.figures.values().any(Figure::is_unverified) {
                { about_rules("† Unverified rule", true, "Figures marked † rest on a rule whose source could not be checked.") }
            }
            if remarks > 0 && !view.paper {
                <button type="button" class="results-mark" aria-expanded={open.to_string()}
                    onclick={view.choose(Choice::Remarks, (!open).then_some(1))}>{ counted(remarks, "remark") }</button>
            }
        </div>
    }
}

#[derive(Properties)]
pub struct HeadlineProps {
    pub report: Rc<Report>,
}

impl PartialEq for HeadlineProps {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.report, &other.report)
    }
}

/// The headline figure alone, for a phone's sticky bar.
#[function_component]
pub fn Headline(HeadlineProps { report }: &HeadlineProps) -> Html {
    html! {
        <span class="headline">
            <small>{ report.detail.headline.label }</small>
            if let Some(Shown { figure, key, value: value @ Some(_) }) = Shown::published(report, report.detail.headline.key) {
                <b class={figure.is_unverified().then_some("is-unverified")} data-figure={key} data-value={value}>{ figure.shown(Precision::Brief) }</b>
                <small>{ report.detail.currency.filter(|_| figure.unit() == Unit::Amount).map(|currency| currency.to_string()) }</small>
                { breach_mark(report) }
                if report.detail.rules_changed { <span class="results-mark is-warning">{ "Rules changed" }</span> }
            } else if only_waits(report) {
                <span class="capital-withheld is-waiting">{ "waiting for a long run" }</span>
            } else {
                <span class="capital-withheld">{ format!("withheld: {}", errors(report)) }</span>
            }
        </span>
    }
}
